import type { Log } from "../../../core/messages/log.ts";
import { URL_OPENER } from "../../lib/desktop/commands.ts";
import { ownerOfConnection } from "../../lib/linux/tcp_owner.ts";

const LOOPBACK = "127.0.0.1";
const HEADERS = { "content-type": "text/html; charset=utf-8", "cache-control": "no-store" };
const REFUSAL = "This page is for the user who started wonderd edit. Open the address that it printed.\n";

/** Not a redirection, which an opener might follow itself, and then put the result on the browser's command line. */
function pageLeadingTo(address: string): string {
  return `<!doctype html><title>wonderd</title><meta http-equiv="refresh" content="0; url=${address}"><a href="${address}">Go on</a>\n`;
}

/**
 * Opens an address in the user's browser. Anyone can read a command line, and a snap or Flatpak cannot read our files.
 * So the browser gets a second address, which leads to the first for this user alone.
 */
export function openInBrowser(address: string, log: Log): Disposable {
  // Sites that are open in the user's browser connect as the user too, but cannot guess this.
  const path = `/${crypto.randomUUID()}`;
  const server: Deno.HttpServer<Deno.NetAddr> = Deno.serve(
    { hostname: LOOPBACK, port: 0, onListen(): void {} },
    ({ url }, { remoteAddr }) => {
      const isUsers = url.endsWith(path) && remoteAddr.hostname === LOOPBACK &&
        ownerOfConnection(remoteAddr.port, server.addr.port) === Deno.uid();
      return new Response(isUsers ? pageLeadingTo(address) : REFUSAL, {
        status: isUsers ? 200 : 403,
        headers: HEADERS,
      });
    },
  );
  // In a session of its own, so that Ctrl+C here does not end the browser.
  const opener = new Deno.Command(URL_OPENER, {
    args: [`http://${LOOPBACK}:${server.addr.port}${path}`],
    stdin: "null",
    stdout: "null",
    stderr: "null",
    detached: true,
  });
  void Promise.try(() => opener.spawn().status).catch(() => undefined).then((status) => {
    if (!status?.success) log.info("no browser could be started; open the address above in one");
  });
  return { [Symbol.dispose]: () => void server.shutdown() };
}
