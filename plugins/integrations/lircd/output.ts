import { Outbox } from "../../../core/io/outbox.ts";
import { lines } from "../../../core/io/text.ts";
import { UsageError } from "../../../core/messages/errors.ts";
import { Options } from "../../../core/options.ts";
import type { Finding, Output, OutputContext, OutputPlugin } from "../../../core/plugin.ts";
import { within } from "../../../core/time/wait.ts";
import { processes } from "../../lib/linux/processes.ts";
import { serveUnix } from "../../lib/linux/unix_server.ts";
import { answer, eventLine } from "./protocol.ts";

const STOP_LIRCD = "sudo systemctl disable --now lircd.socket lircd.service";
const FOLDER = "/run/lirc";
const MAX_COMMAND_LENGTH = 256;
const FLUSH_MS = 500;

function socketMode(options: Options): number {
  const mode = options.get("lircd-mode") ?? "660";
  if (!/^0?[0-7]{3}$/.test(mode)) throw new UsageError("--lircd-mode takes three octal digits, such as 660");
  return parseInt(mode, 8);
}

async function open({ on, options, log, capabilities }: OutputContext): Promise<Output> {
  const path = options.get("lircd-socket") ?? `${FOLDER}/lircd`;
  const clients = new Set<Outbox>();
  let { keys } = capabilities;

  const closeServer = await serveUnix({
    path,
    mode: socketMode(options),
    taken: `a live lircd holds ${path}; stop it with \`${STOP_LIRCD}\`, or choose another --lircd-socket`,
    async serve(connection): Promise<void> {
      const outbox = new Outbox(connection, {
        dropping: () =>
          log.sparingly("lircd", "a lircd client is not reading; dropping its events until it is"),
      });
      clients.add(outbox);
      try {
        for await (const line of lines(connection, MAX_COMMAND_LENGTH)) {
          if (line.trim() !== "") outbox.send(answer(line, keys));
          // A client that asks faster than it reads waits for us, never we for it.
          await outbox.flushed;
        }
      } finally {
        clients.delete(outbox);
      }
    },
  });

  on("key", ({ code, value, repeat }) => {
    if (value === 0) return;
    for (const client of clients) client.send(eventLine(code, repeat ?? 0));
  });
  return {
    configure: (changed) => void (keys = changed.keys),
    async close(): Promise<void> {
      await within(FLUSH_MS, Promise.all(Array.from(clients, (client) => client.flushed)));
      closeServer();
    },
  };
}

function checks(inUse: boolean): Finding[] {
  const lircd = processes().find(({ name }) => name === "lircd");
  if (!lircd) return [{ status: "ok", text: "no lircd is running" }];
  const text = `lircd is running (pid ${lircd.pid}), and may take the receiver or the socket`;
  return [{ status: inUse ? "failure" : "warning", text, remedy: STOP_LIRCD }];
}

export const output: OutputPlugin = {
  kind: "output",
  name: "lircd",
  deliversKeys: true,
  preset: "lirc",
  options: {
    "lircd-socket": { value: "PATH", summary: `where the lircd output listens (default ${FOLDER}/lircd)` },
    "lircd-mode": {
      value: "OCTAL",
      summary: "the lircd socket's permissions (default 660, for its owner and group)",
    },
  },
  needs: { folders: [FOLDER] },
  checks,
  checkOptions: socketMode,
  open,
};
