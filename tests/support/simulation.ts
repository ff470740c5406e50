/** The product's own pipeline on virtual time, with keymaps from memory. */
import { loadCommand } from "../../core/cli/commands.ts";
import { parseCommandLine } from "../../core/cli/parse.ts";
import { readDeviceSettings } from "../../core/daemon/device_settings.ts";
import { US_KEYBOARD } from "../../core/keys/keyboard_layout.ts";
import { openStore, readContext } from "../../core/daemon/keymap_settings.ts";
import { Pipeline } from "../../core/pipeline/pipeline.ts";
import { EVENT_TYPES } from "../../core/events.ts";
import { decodeText } from "../../core/io/text.ts";
import { readKeymapFile } from "../../core/keymap/read/file.ts";
import { pluginLayouts } from "../../core/layout.ts";
import { Log } from "../../core/messages/log.ts";
import { app } from "../../main.ts";
import { execute } from "../../plugins/lib/ctl/commands.ts";
import { parseRequest } from "../../plugins/lib/ctl/protocol.ts";
import { parseLine } from "../../plugins/inputs/capture/format.ts";
import { Player } from "../../plugins/inputs/capture/player.ts";
import { activeCapsLockKey, desktopLayout, loadKeyboard } from "../../plugins/lib/keyboard/layouts.ts";

export const LAYOUTS = pluginLayouts(app.devices);

export const CONTEXT = readContext(app, US_KEYBOARD);

export function readCapture(text) {
  return text.split("\n").flatMap((line) => parseLine(line) ?? []);
}

export function sample(name) {
  return Deno.readTextFileSync(new URL(`../captures/${name}`, import.meta.url));
}

const REPLAY = await loadCommand(app, "replay");

export class Simulation {
  events = [];
  messages = [];

  /** `files` maps names to text or bytes, and may be changed before a `pipeline.reload()`. */
  constructor({ args = "", files = {}, desktopKeyboard } = {}) {
    this.files = files;
    const { options } = parseCommandLine(args.split(" ").filter(Boolean), REPLAY.options);
    const log = new Log((text) => this.messages.push(text.trimEnd()));
    log.verbose = options.has("verbose");
    const invocation = { app, args: [], options, log };
    const load = (context) =>
      Object.keys(this.files).sort().map((path) => {
        const content = this.files[path];
        const text = decodeText(typeof content === "string" ? new TextEncoder().encode(content) : content);
        return { path, ...readKeymapFile(path, text, context) };
      });
    const desktop = desktopKeyboard && desktopLayout(desktopKeyboard);
    const keyboard = desktop?.layout ?? loadKeyboard(options.get("keyboard") ?? "us");
    this.store = openStore(invocation, { load, keyboard });
    const separateChannels = options.has("device-per-channel");
    this.pipeline = new Pipeline({
      devices: readDeviceSettings(invocation),
      store: this.store,
      log,
      separateChannels,
    });
    const capsLockKey = desktop && activeCapsLockKey(desktop, desktopKeyboard);
    this.pipeline.report("keyboard", { layout: keyboard, capsLockKey });
    for (const type of EVENT_TYPES) this.pipeline.bus.on(type, (event) => this.events.push(event));
    this.player = new Player(this.pipeline);
  }

  play(lines) {
    for (const line of lines) {
      if (line.kind !== "call") {
        this.player.play(line);
      } else {
        this.pipeline.timeline.advanceTo(line.t);
        line.call(this);
      }
    }
    return this;
  }

  ctl(command, args = [], more = {}) {
    return execute(this.pipeline, parseRequest(JSON.stringify({ command, args, ...more })), app.services);
  }

  /** Lets every timer run out, detaches the receivers, and returns all events. */
  finish() {
    const { timeline, receivers } = this.pipeline;
    while (timeline.next < Infinity) timeline.advanceTo(timeline.next);
    for (const receiver of receivers) this.pipeline.detach(receiver);
    return this.events;
  }
}

export function presses(events) {
  return events.filter((event) => event.type === "button" && event.state === "press");
}
