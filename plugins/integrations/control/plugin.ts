import type { IntegrationPlugin } from "../../../core/integration.ts";
import { optional, reasonOf, UserError } from "../../../core/messages/errors.ts";
import { readOverridesAgain } from "../../lib/ctl/bindings.ts";
import { serverSocket, SOCKET_OPTION } from "../../lib/ctl/socket_path.ts";
import { isListening, SocketTaken } from "../../lib/linux/unix_server.ts";
import { alreadyRunning, serveControl } from "./server.ts";

/** The socket that `ctl`, `learn`, the page and scripts talk to. */
export const control: IntegrationPlugin = {
  kind: "integration",
  name: "control",
  options: SOCKET_OPTION,

  async preflight(options) {
    const path = options.get("socket") ?? optional(serverSocket);
    if (path && await isListening(path).catch(() => false)) throw new UserError(alreadyRunning(path));
  },

  async start(host) {
    const { options, log, replaying, pipeline } = host;
    if (replaying && !options.has("socket")) return;
    let layout = pipeline.store.keyboard;
    host.watch("keyboard", () => {
      if (layout !== pipeline.store.keyboard) readOverridesAgain(pipeline);
      layout = pipeline.store.keyboard;
    });
    try {
      host.defer(await serveControl(options.get("socket") ?? serverSocket(), host));
    } catch (error) {
      // The remote matters more than `ctl`, so only a second wonderd, or a socket that was asked for, is fatal.
      if (error instanceof SocketTaken || options.has("socket")) throw error;
      log.warn(`going on without \`ctl\`: ${reasonOf(error)}`);
    }
  },
};
