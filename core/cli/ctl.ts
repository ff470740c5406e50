import { ControlClient } from "../control/client.ts";
import { checkShape, type Request } from "../control/protocol.ts";
import { UserError } from "../errors.ts";
import { eventFormatter } from "../io/event_format.ts";
import { print, writeAll } from "../io/write.ts";
import { safeJson } from "../words.ts";
import type { Command } from "./app.ts";

export const command: Command = async ({ args: [command = "", ...args], options }) => {
  const list = (name: string): string | undefined => options.all(name).join() || undefined;
  const request: Request = {
    command,
    args,
    mode: list("mode"),
    remote: options.get("remote"),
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
};
