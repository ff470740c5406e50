/** What a press of a drawn button would give. It runs on a time of its own, and no output listens. */
import { Bus } from "../../../core/bus/bus.ts";
import { Keyboard } from "../../../core/engine/keyboard.ts";
import { Remote } from "../../../core/engine/remote.ts";
import { EVENT_TYPES } from "../../../core/events.ts";
import { NO_DESKTOP } from "../../../core/facts.ts";
import { hardwareModesOf } from "../../../core/layout.ts";
import { UserError } from "../../../core/messages/errors.ts";
import { Log } from "../../../core/messages/log.ts";
import { Options } from "../../../core/options.ts";
import { Timeline } from "../../../core/time/clock.ts";
import { eventFormatter } from "../../lib/ctl/event_format.ts";
import { Selection } from "../../../core/keymap/selection.ts";
import type { TrialRequest } from "./messages.ts";

const MAX_PRESSES = 8;
const MAX_MS = 60_000;
const MAX_LINES = 200;
/** As a remote does, we tell of a hold only once it has outlasted a tap. */
const TAP_MS = 200;
const REPORT_MS = 50;
/** Time for gestures and sequences to play out after the last release. */
const AFTERWARDS_MS = 5000;

export function tryButton(
  selection: Selection,
  { where: { button = "" }, presses, now }: TrialRequest,
): string[] {
  const { keymaps, layout, channel, focus, device } = selection;
  const scancode = selection.scancodeOf(button);
  if (scancode === undefined) return [];
  const times = [...presses.flatMap(({ down, up = now }) => [down, up]), now];
  if (
    presses.length > MAX_PRESSES ||
    !times.every((time, index) => time >= (times[index - 1] ?? 0) && time <= MAX_MS)
  ) {
    throw new UserError(`a trial has at most ${MAX_PRESSES} presses, in order, within a minute`);
  }

  const [bus, clock] = [new Bus(), new Timeline()];
  const settings = {
    channels: new Set([channel]),
    modes: undefined,
    repeatDelay: undefined,
    parameters: {},
    options: new Options(),
  };
  const source = { receiver: 1, channel, info: device, settings };
  const remote = new Remote(
    {
      bus,
      clock,
      log: new Log(() => {}),
      keyboard: new Keyboard(bus, clock),
      source,
      facts: { desktop: { ...NO_DESKTOP, switchesWindows: true } },
    },
    keymaps,
    focus,
  );
  const input = { type: "input", source, scancode } as const;
  const mode = selection.modeOf(button);
  if (hardwareModesOf(layout).includes(mode)) remote.handle({ ...input, kind: "mode", mode });
  else remote.switchMode(mode);

  const lines: string[] = [];
  const format = eventFormatter(new Options({ format: ["text"], events: ["all"] }));
  for (const type of EVENT_TYPES.filter((type) => type !== "button")) {
    bus.on(type, (event) => void lines.push(`${`${event.t} ms`.padStart(8)}  ${format(event).trimEnd()}`));
  }
  for (const { down, up } of presses) {
    clock.advanceTo(down);
    remote.handle({ ...input, kind: "press", layout, notches: 1 });
    for (let time = down + TAP_MS; time <= (up ?? now); time += REPORT_MS) {
      clock.advanceTo(time);
      remote.handle({ ...input, kind: "hold", interval: REPORT_MS });
    }
    clock.advanceTo(up ?? now);
    if (up !== undefined) remote.handle({ ...input, kind: "release" });
  }
  if (presses.at(-1)?.up !== undefined) clock.advanceTo(now + AFTERWARDS_MS);
  return lines.slice(-MAX_LINES);
}
