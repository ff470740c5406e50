/**
 * A scenario is a keymap, timed input and the expected output. Entries are separated by commas or lines.
 *
 * Input:  `0 tap ok`, `0 hold up 900`, `0 pad right 400` (an X10 direction), `0 down mouse_left`, `0 up mouse_left`,
 *         `0 reload`, `0 ctl mode music`, `0 mute`, `0 mute pointer`, `0 unmute` (the last one), or any line of a
 *         capture. `@2` at the end is the channel.
 * Output: `0 ENTER` is a tap; `+ENTER`, `*ENTER` and `-ENTER` are down, repeat and up. Other events read as they do
 *         with `--format text`.
 */
import assert from "node:assert/strict";
import { formatProblem, isError } from "../../core/keymap/problems.ts";
import { keyOfScancode } from "../../core/keys/scancodes.ts";
import { Options } from "../../core/options.ts";
import { parseLine } from "../../plugins/inputs/capture/format.ts";
import { mute } from "../../plugins/lib/ctl/commands.ts";
import { eventFormatter } from "../../plugins/lib/ctl/event_format.ts";
import { burst, burstOffset, x10Report } from "../../scripts/rig/reports.ts";
import { LAYOUTS, Simulation } from "./simulation.ts";

const DIRECTIONS = ["left", "right", "up", "down", "up-left", "up-right", "down-right", "down-left"];
const RECEIVERS = {
  "firefly": "0bc7:0008",
  "medion-x10": "0bc7:0006",
  "medion-digitainer":
    '0bc7:0006 manufacturer="X10 Wireless Technology Inc" product="USB Receiver" wakeup=yes',
  "medion-or2x": '0bc7:0006 manufacturer="X10 WTI" product="RF receiver" wakeup=yes',
  "remote-wonder-2": "0471:0602",
};

function entries(text) {
  return text.split(/\n|,(?= \d)/).map((entry) => entry.trim()).filter(Boolean);
}

/** A finger on a remote of the given layout. */
class Finger {
  #modes = {};
  #toggle = 0;

  constructor(remote = "remote-wonder", device = '1915:1001 product="Air Mouse"') {
    this.layout = LAYOUTS.find(({ name }) => name === remote);
    this.receiver = parseLine(
      remote === "generic" ? `device ${device}` : `receiver ${RECEIVERS[remote] ?? "0bc7:0004"}`,
    );
  }

  lines(t, verb, what, ms = 0, channel = 1) {
    const { name, buttons, modeButtons } = this.layout;
    const code = what.startsWith("0x")
      ? Number(what)
      : Number(Object.keys(buttons).find((key) => buttons[key] === what));
    if (modeButtons) return this.#wonder2(t, verb, what, code, ms, channel);
    assert.ok(verb === "pad" || code >= 0, `${name} has no ${what}`);
    if (name === "generic") {
      const key = keyOfScancode(code).code;
      return [`${t} 0 ${key}=1`, `${t + (ms || 80)} 0 ${key}=0`].map(parseLine);
    }
    if (name === "x10-rf") {
      const bytes = Uint8Array.of(0x20, code >> 8, ~(code >> 8), code, ~code);
      return Array.from(
        { length: Math.max(3, ms / 110 + 1) },
        (_, n) => ({ kind: "report", t: t + n * 110, usbInterface: 0, bytes }),
      );
    }
    let reports = verb === "tap" ? 5 : ms === 0 ? 3 : 1;
    while (burstOffset(reports) <= ms) reports++;
    const scancode = verb === "pad" ? 0x70 + DIRECTIONS.indexOf(what) : verb === "up" ? code + 1 : code;
    const isPlus = name === "remote-wonder-plus";
    if (isPlus || name === "firefly") this.#toggle ^= 0x80;
    return burst(t, x10Report(scancode | this.#toggle, channel, isPlus ? 0x15 : 0x14), reports);
  }

  #wonder2(t, verb, what, code, ms, channel) {
    const { modes, scancode } = this.layout.modeButtons;
    if (modes.includes(what)) [this.#modes[channel], code] = [what, scancode];
    const first = (channel - 1) << 4 | modes.indexOf(this.#modes[channel] ?? "pc");
    const report = (at, state) => ({
      kind: "report",
      t: t + at,
      usbInterface: 1,
      bytes: Uint8Array.of(first, state, code),
    });
    const length = verb === "tap" ? 60 : ms;
    const stillHeld = Array.from(
      { length: Math.floor((length - 1) / 100) },
      (_, n) => report(100 * (n + 1), 2),
    );
    return [report(0, 1), ...stillHeld, report(length, 0)];
  }
}

export function script(input, { remote, device, reloaded } = {}) {
  const finger = new Finger(remote, device);
  const unmutes = [];
  const lines = entries(input).flatMap((entry) => {
    const [, text, channel = 1] = /^(.*?)(?: @(\d+))?$/.exec(entry);
    const [time, verb, ...rest] = text.split(" ");
    const t = Number(time);
    if (["tap", "hold", "pad", "down", "up"].includes(verb)) {
      return finger.lines(t, verb, rest[0], Number(rest[1] ?? 0), Number(channel));
    }
    if (verb === "ctl") {
      return {
        kind: "call",
        t,
        call: (simulation) => assert.equal(simulation.ctl(rest[0], rest.slice(1)).error, undefined),
      };
    }
    if (verb === "mute") {
      const pointer = rest[0] === "pointer";
      return { kind: "call", t, call: ({ pipeline }) => unmutes.push(mute(pipeline, pointer)) };
    }
    if (verb === "unmute") return { kind: "call", t, call: () => unmutes.pop().dispose() };
    if (verb !== "reload") return parseLine(entry);
    return {
      kind: "call",
      t,
      call(simulation) {
        simulation.files["keymap.toml"] = reloaded;
        simulation.pipeline.reload();
      },
    };
  });
  return [finger.receiver, ...lines.sort((a, b) => a.t - b.t)];
}

function transcript(events, shown = "key,motion,scroll,joystick,run,mode,media") {
  const format = eventFormatter(new Options({ format: ["text"], events: [shown] }));
  return events.filter(format)
    .map((event) =>
      `${event.t} ${
        event.type === "key" ? "-+*"[event.value] + event.key.replace("KEY_", "") : format(event).trim()
      }`
    )
    .join("\n").replace(/^(\d+) \+(\w+)\n\1 -\2$/gm, "$1 $2").split("\n").filter(Boolean);
}

export function runScenario({ keymap, files = {}, args = "--preset none", input, output, show, ...rest }) {
  const simulation = new Simulation({
    args,
    files: keymap ? { "keymap.toml": keymap, ...files } : files,
    desktopKeyboard: rest.desktopKeyboard,
  });
  assert.deepEqual(simulation.store.problems.filter(isError).map(formatProblem), []);
  assert.deepEqual(transcript(simulation.play(script(input, rest)).finish(), show), entries(output));
}

/** With `cases`, each pair of input and output is a run of its own. */
export function scenario(name, { cases, ...spec }) {
  Deno.test(name, () => {
    for (const [input, output] of cases ?? [[spec.input, spec.output]]) {
      runScenario({ ...spec, input, output });
    }
  });
}
