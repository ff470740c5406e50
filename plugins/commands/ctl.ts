import type { CommandPlugin, Invocation } from "../../core/app.ts";
import { print, writeAll } from "../../core/io/write.ts";
import { UserError } from "../../core/messages/errors.ts";
import { safeJson } from "../../core/messages/words.ts";
import { ControlClient } from "../lib/ctl/client.ts";
import { EVENT_OPTIONS, eventFormatter } from "../lib/ctl/event_format.ts";
import { SOCKET_OPTION } from "../lib/ctl/socket_path.ts";
import { checkShape, CONTROL_COMMANDS, type Request } from "../lib/ctl/protocol.ts";

async function execute({ args: [command = "", ...args], options }: Invocation): Promise<number> {
  const list = (name: string): string | undefined => options.all(name).join() || undefined;
  const request: Request = {
    command,
    args,
    mode: list("mode"),
    remote: options.get("remote"),
    app: options.get("app"),
    channel: list("channel"),
  };
  checkShape(request);
  const format = eventFormatter(options);
  const client = await ControlClient.connect(options.get("socket"));
  if (!client) throw new UserError("wonderd is not running; start it, or name its --socket");

  const { text, ...data } = await client.ask(request);
  if (command === "follow") {
    for await (const event of client.events()) {
      writeAll(Deno.stdout, format(event));
    }
  } else if (options.has("json")) print(safeJson(data));
  else if (text !== "") print(text);
  return 0;
}

export const ctl: CommandPlugin = {
  kind: "command",
  name: "ctl",
  summary: "query or control the running wonderd",
  args: ["COMMAND", "[ARGUMENT]..."],
  options: () => ({
    mode: { value: "LIST", summary: "get, set or unset in these modes, or all" },
    remote: { value: "LAYOUT", summary: "get, set or unset on this remote only" },
    app: {
      value: "NAME",
      summary: "get, set or unset in this program, named as in [apps] or by its window's class",
    },
    channel: { value: "N", summary: "the channel that get and mode apply to" },
    json: { summary: "print the answer as JSON" },
    ...EVENT_OPTIONS,
    ...SOCKET_OPTION,
  }),
  verbs: CONTROL_COMMANDS,
  run: execute,
};
