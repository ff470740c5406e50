/** The server of `wonderd edit`, asked as the page asks it. */
import { request } from "node:http";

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
