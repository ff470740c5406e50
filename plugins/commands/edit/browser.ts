import { saveFile } from "../../../core/io/write.ts";
import { optional } from "../../../core/messages/errors.ts";
import { Log } from "../../../core/messages/log.ts";

/** Opens an address in the user's browser. Anyone can read a command line, so it gets a private file that leads there. */
export function openInBrowser(address: string, log: Log): Disposable {
  const folder = Deno.makeTempDirSync({ prefix: "wonderd-" });
  Deno.chmodSync(folder, 0o700);
  const path = `${folder}/edit.html`;
  const page =
    `<!doctype html><title>wonderd</title><meta http-equiv="refresh" content="0; url=${address}"><a href="${address}">Go on</a>\n`;
  saveFile(path, page, { replace: false, mode: 0o600 });
  // In a session of its own, so that Ctrl+C here does not end the browser.
  const opener = new Deno.Command("xdg-open", {
    args: [path],
    stdin: "null",
    stdout: "null",
    stderr: "null",
    detached: true,
  });
  void Promise.try(() => opener.spawn().status).catch(() => undefined).then((status) => {
    if (!status?.success) log.info("no browser could be started; open the address above in one");
  });
  return { [Symbol.dispose]: () => optional(() => Deno.removeSync(folder, { recursive: true })) };
}
