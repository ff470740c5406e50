/** How events look to scripts: `--format` and `--events`, for the stdout output and `ctl follow` alike. */
import { EVENT_TYPES, type PublicEvent } from "../../../core/events.ts";
import { printable, safeJson } from "../../../core/messages/words.ts";
import type { Options, OptionSpecs } from "../../../core/options.ts";
import { jsonLine } from "./event_stream.ts";

const SELECTORS: readonly string[] = ["all", "press", "hold", "release", ...EVENT_TYPES];
const KEY_STATES = ["up", "down", "repeat"] as const;

export const EVENT_OPTIONS: OptionSpecs = {
  format: {
    choices: ["json", "text"],
    summary: "how to print events; by default, text prints only the name of each pressed button",
  },
  events: { value: "LIST", choices: SELECTORS, summary: "which events to print" },
};

function asText(event: PublicEvent): string {
  switch (event.type) {
    case "button":
      return event.state === "press" ? event.button : `${event.button} ${event.state}`;
    case "key":
      return `key ${event.key} ${KEY_STATES[event.value]}`;
    case "motion":
    case "scroll":
      return `${event.type} ${event.dx} ${event.dy}`;
    case "joystick":
      return `joystick ${event.x} ${event.y}`;
    case "action":
      return `action ${event.action} ${safeJson(event.args)}`;
    case "run":
      return `run ${safeJson(event.command)}`;
    case "media":
      return event.by === undefined ? `media ${event.command}` : `media ${event.command} ${event.by}`;
    case "notify":
      return `notify ${event.text}`;
    case "focus":
      return `focus ${event.app ?? ""}`.trimEnd();
    case "mode":
      return `mode ${event.mode}`;
    case "receiver":
      return `receiver ${event.id} ${event.state}`;
  }
}

/** Returns what makes a line of an event: the empty string if it is filtered out. */
export function eventFormatter(options: Options): (event: PublicEvent) => string {
  const text = options.get("format") === "text";
  const usual = text ? "press" : "all";
  const selected = new Set(options.has("events") ? options.list("events") : [usual]);
  const all = selected.has("all");
  return (event) => {
    if (!all && !selected.has(event.type) && !(event.type === "button" && selected.has(event.state))) {
      return "";
    }
    return text ? `${printable(asText(event))}\n` : jsonLine(event);
  };
}
