import assert from "node:assert/strict";
import { Outbox } from "../../core/io/outbox.ts";
import { sendEvent } from "../../plugins/lib/ctl/event_stream.ts";

Deno.test("a stalled reader gets a bounded backlog, in which every press has its release", async () => {
  const stall = Promise.withResolvers();
  let [received, drops] = ["", 0];
  const write = async (bytes) => {
    await stall.promise;
    received += new TextDecoder().decode(bytes.subarray(0, 1000));
    return Math.min(bytes.length, 1000);
  };
  const outbox = new Outbox({ write }, { dropping: () => drops++ });
  const key = (code, value) =>
    sendEvent(outbox, { type: "key", code, value, channel: 1 }, `${code} ${value}\n`, false);

  key(1, 1);
  for (let n = 0; n < 500_000; n++) key(2, 1 - n % 2);
  key(3, 1);
  key(1, 0);
  stall.resolve();
  await outbox.flushed;
  key(3, 2);
  key(3, 0);
  key(4, 1);
  await outbox.flushed;

  assert.equal(drops, 1);
  assert.ok(received.length < 300_000);
  assert.equal(received.replaceAll("2 1\n2 0\n", ""), "1 1\n1 0\n4 1\n");
});
