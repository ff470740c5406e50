/** Our D-Bus messages, against those of an independent library. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import library from "dbus-native/lib/message.js";
import fc from "fast-check";
import { decode, encode, messageLength, MessageType } from "../../plugins/lib/dbus/wire.ts";

const text = fc.string({ unit: "grapheme" });
const BASIC = {
  y: fc.nat(255),
  b: fc.boolean(),
  n: fc.integer({ min: -32768, max: 32767 }),
  q: fc.nat(65535),
  i: fc.integer(),
  u: fc.nat(2 ** 32 - 1),
  x: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  t: fc.bigInt(0n, 2n ** 64n - 1n),
  d: fc.double({ noNaN: true, noDefaultInfinity: true }),
  s: text,
  o: fc.constantFrom("/", "/a/bc"),
  g: fc.constantFrom("", "a{sv}"),
};

/** A type, a value as it is written, and the same as it is read. */
const { typed } = fc.letrec((tie) => ({
  typed: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(...Object.entries(BASIC).map(([type, values]) => values.map((value) => [type, value, value]))),
    tie("typed").map(([type, value, read]) => ["v", [type, value], read]),
    fc.tuple(tie("typed"), tie("typed")).map(([a, b]) => [`(${a[0]}${b[0]})`, [a[1], b[1]], [a[2], b[2]]]),
    fc.tuple(tie("typed"), fc.nat(3)).map(([[type, value, read], count]) => [
      `a${type}`,
      Array(count).fill(value),
      Array(count).fill(read),
    ]),
    fc.tuple(text, tie("typed")).map(([key, [type, value, read]]) => [
      `a{s${type}}`,
      [[key, value]],
      { [key]: read },
    ]),
  ),
}));

Deno.test("a message has the bytes that the library gives it, and is read back", () => {
  fc.assert(
    fc.property(fc.array(typed, { minLength: 1, maxLength: 4 }), (values) => {
      const signature = values.map(([type]) => type).join("");
      const header = { type: MessageType.call, flags: 0, serial: 7, path: "/a", member: "Do", signature };
      const message = { ...header, body: values.map(([, value]) => value) };
      const bytes = library.marshall(message);
      assert.deepEqual(Buffer.from(encode(message)), bytes);
      assert.equal(messageLength(bytes.subarray(0, 16)), bytes.length);
      assert.deepEqual(decode(bytes), { ...header, body: values.map(([, , read]) => read) });
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("a big-endian message is read too", () => {
  const bytes = Uint8Array.fromHex("42020001" + "0000000400000009" + "000000070801670001750000" + "00000102");
  assert.equal(messageLength(bytes), bytes.length);
  assert.deepEqual(decode(bytes), { type: 2, flags: 0, serial: 9, signature: "u", body: [258] });
});

Deno.test("a message with more items than any answer has is refused", () => {
  const withBytes = (count) => encode({ type: 4, serial: 1, signature: "ay", body: [Array(count).fill(0)] });
  assert.equal(decode(withBytes(10_000)).body[0].length, 10_000);
  assert.throws(() => decode(withBytes(30_000)), /too large/);
});
