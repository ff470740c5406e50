/** The server of `wonderd edit`, asked as the page asks it. */
import assert from "node:assert/strict";
import { request } from "node:http";
import { capture, Sandbox } from "./cli.ts";

export async function startEditor(sandbox, args = "--keymaps k") {
  const program = sandbox.start(`edit --no-open --socket control ${args}`);
  await program.says(/^http.*\n/);
  const { port, hash, hostname } = new URL(program.stdout.trim());
  const send = (path, body, headers = {}, method = "POST") =>
    new Promise((resolve, reject) => {
      const options = {
        hostname,
        port,
        path,
        method,
        agent: false,
        headers: { authorization: `Bearer ${hash.slice(1)}`, ...headers },
      };
      request(options, async (response) => {
        resolve({
          status: response.statusCode,
          headers: response.headers,
          text: (await response.toArray()).join(""),
        });
      }).on("error", reject).end(body && JSON.stringify(body));
    });
  const call = async (path, body = {}) => JSON.parse((await send(path, body)).text);
  const change = async (where, change) =>
    call("/save", { where, change, version: (await call("/view")).version });
  const save = (where, form) => change(where, { kind: "bind", form });
  const bind = (where, verb, fields) => save(where, formOf(verb, fields));
  return Object.assign(program, { port, hostname, send, call, change, save, bind });
}

export function formOf(verb, fields) {
  return { tap: { verb, fields }, times: {} };
}

/** A test with an editor of the folder `k`. `keysFor` replays presses with what it has saved. */
export function editing(name, files, test) {
  Deno.test(name, async () => {
    using sandbox = new Sandbox({ "k/.keep": "", ...files });
    await using editor = await startEditor(sandbox);
    const preview = (where, form) => editor.call("/preview", { where, change: { kind: "bind", form } });
    const keysFor = async (input, { preset = "auto", ...options } = {}) => {
      sandbox.write("a.cap", capture(input, options));
      const { stdout, stderr } = await sandbox.run(
        `replay a.cap --preset ${preset} --keymaps k --format text --events key`,
      );
      assert.equal(stderr, "");
      return stdout.match(/(?<=KEY_)\w+(?= down)/g)?.join(" ");
    };
    const told = async (where, change) => {
      const { cautions, consequences } = await editor.call("/preview", { where, change });
      return [...cautions.map(({ text }) => text), ...consequences].join("\n");
    };
    await test({ sandbox, editor, preview, told, keysFor });
  });
}
