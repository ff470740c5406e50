import assert from "node:assert/strict";
import { parseCommandLine, peekOption } from "../../core/cli/parse.ts";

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
