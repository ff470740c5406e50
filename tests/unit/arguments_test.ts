import assert from "node:assert/strict";
import node from "node:path";
import fc from "fast-check";
import { parseCommandLine, peekOption } from "../../core/cli/parse.ts";
import { dirname, join, resolve } from "../../core/io/paths.ts";

Deno.test("options take their values in either form, anywhere before --", () => {
  const words = "a --param=x=1 -v - --param y -- --param=z".split(" ");
  const { args, options } = parseCommandLine(words, { param: { value: "P" }, verbose: { short: "v" } });
  assert.deepEqual([args, options.all("param"), options.has("verbose")], [["a", "-", "--param=z"], [
    "x=1",
    "y",
  ], true]);
  assert.deepEqual(peekOption(["--plugin", "a", "--plugins", "--plugin=b", "--plugin"], "plugin"), [
    "a",
    "b",
  ]);
});

Deno.test("paths come out as Node's do, without a trailing slash", () => {
  const path = fc.string({ unit: fc.constantFrom("/", "/", "a", ".", ".."), minLength: 1 });
  const bare = (text) => text.replace(/(?<=.)\/$/, "");
  const agrees = (a, b) => {
    assert.equal(join(a, b), bare(node.join(a, b)));
    assert.equal(dirname(a), bare(node.join(a, "..")));
    assert.equal(resolve(a), node.resolve(a));
    assert.equal(resolve(a, `/${b}`), node.resolve(`/${b}`, a));
  };
  fc.assert(fc.property(path, path, agrees), { seed: 1, numRuns: 500 });
});
