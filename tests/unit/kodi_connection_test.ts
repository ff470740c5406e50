import assert from "node:assert/strict";
import { Kodi } from "../../plugins/integrations/kodi/connection.ts";
import { messagesIn } from "../../plugins/integrations/kodi/rpc.ts";

/** Answers every call with nothing. Before that it announces whatever a call of `Announce` gives it. */
async function serveAsKodi(listener) {
  const socket = await listener.accept();
  const send = (message) => socket.write(new TextEncoder().encode(JSON.stringify(message)));
  for await (
    const { id, method, params } of messagesIn(socket.readable.pipeThrough(new TextDecoderStream()))
  ) {
    if (method === "Announce") await send(params);
    await send({ id, result: {} });
  }
}

Deno.test("Kodi wants text while it asks for words or a password, but not for a number or a date", async () => {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const served = serveAsKodi(listener);
  const kodi = await Kodi.connect(listener.addr.port, () => {});
  const wantsTextAfter = async (method, data) => {
    await kodi.call("Announce", { method, params: { data } });
    return kodi.wantsText;
  };
  try {
    for (
      const [type, wanted] of Object.entries({ keyboard: true, number: false, password: true, date: false })
    ) {
      assert.equal(await wantsTextAfter("Input.OnInputRequested", { type }), wanted, type);
      assert.equal(await wantsTextAfter("Input.OnInputFinished", null), false);
    }
  } finally {
    kodi.close();
    await Promise.all([kodi.closed, served]);
  }
});
