import assert from "node:assert/strict";
import fc from "fast-check";
import { messagesIn } from "../../plugins/integrations/kodi/rpc.ts";

Deno.test("Kodi's messages are told apart wherever the stream is cut, and whatever their text holds", async () => {
  const text = fc.string({ unit: fc.constantFrom(...'{}"\\ \né😀') });
  const messages = fc.array(
    fc.record({ result: fc.dictionary(text, text, { noNullPrototype: true }) }, { noNullPrototype: true }),
  );
  await fc.assert(
    fc.asyncProperty(
      messages,
      fc.integer({ min: 1, max: 40 }),
      fc.boolean(),
      async (sent, size, isPretty) => {
        const stream = sent.map((message) =>
          isPretty ? `${JSON.stringify(message, null, 1)}\n` : JSON.stringify(message)
        );
        const pieces = stream.join("").match(new RegExp(`[^]{1,${size}}`, "gu")) ?? [];
        assert.deepEqual(await Array.fromAsync(messagesIn(pieces)), sent);
      },
    ),
    { seed: 1 },
  );
});

Deno.test("what is not JSON, or has no end, is not taken for Kodi", async () => {
  for (const text of ["HTTP/1.1 400 Bad Request", `{"a":"${"x".repeat(2 ** 21)}`]) {
    await assert.rejects(Array.fromAsync(messagesIn([text])), /not Kodi/);
  }
});
