/** Runs the built bundle as a user would, in an empty folder that is also its home. */
import { rmSync } from "node:fs";
import { dirname } from "node:path";
import { readBundle, RUN_ARGS } from "../../plugins/commands/setup/bundle.ts";
import { formatLine } from "../../plugins/inputs/capture/format.ts";
import { Program } from "../../scripts/rig/program.ts";
import { until } from "../../scripts/rig/wait.ts";
import { script } from "./scenario.ts";

export const PROJECT = dirname(dirname(import.meta.dirname));
export const BUNDLE = `${PROJECT}/dist/wonderd.js`;

export function capture(input, options) {
  return script(input, options).map((line) => `${formatLine(line)}\n`).join("");
}

export function jsonLines(text) {
  return text.split("\n").slice(0, -1).map((line) => JSON.parse(line));
}

export class Sandbox {
  root = Deno.makeTempDirSync({ prefix: "wonderd-" });
  command = [Deno.execPath(), ...RUN_ARGS, BUNDLE];
  /** The default keymap folder, below `root`. */
  keymaps = ".config/wonderd/keymaps";

  constructor(files = {}) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  get env() {
    const unset = {
      XDG_CONFIG_HOME: "",
      DISPLAY: "",
      WAYLAND_DISPLAY: "",
      XDG_SESSION_TYPE: "",
      XDG_CURRENT_DESKTOP: "",
      XDG_SEAT: "",
      MANAGERPID: "",
      DBUS_SESSION_BUS_ADDRESS: "",
    };
    return {
      ...unset,
      HOME: this.root,
      XDG_RUNTIME_DIR: this.root,
      DENO_DIR: this.path(".deno"),
      DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${this.path("no-bus")}`,
      NO_COLOR: "1",
      XKB_DEFAULT_LAYOUT: "us",
      // The machine may have a Kodi of its own.
      WONDERD_KODI_PORT: "0",
    };
  }

  /** Puts a copy of the bundle here, with `wonderd.js` as its entry. */
  copyBundle() {
    for (const [path, text] of readBundle(BUNDLE)) this.write(path, text);
  }

  path(name) {
    return `${this.root}/${name}`;
  }

  write(name, content) {
    Deno.mkdirSync(dirname(this.path(name)), { recursive: true, mode: 0o755 });
    Deno.writeFileSync(
      this.path(name),
      typeof content === "string" ? new TextEncoder().encode(content) : content,
      { mode: 0o644 },
    );
  }

  read(name) {
    return Deno.readTextFileSync(this.path(name));
  }

  has(name) {
    try {
      return Boolean(Deno.lstatSync(this.path(name)));
    } catch {
      return false;
    }
  }

  /** `args` is a list, or a string of words. */
  start(args, options = {}) {
    const words = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
    return this.program([...this.command, ...words], options);
  }

  program(command, options = {}) {
    return new Program(command, { cwd: this.root, ...options, env: { ...this.env, ...options.env } });
  }

  run(args, options) {
    return this.start(args, options).finish();
  }

  /** A shell line, in which `wonderd` is the bundle. */
  shell(line, options) {
    return this.program([
      "bash",
      "-c",
      `c=("$@"); wonderd() { "\${c[@]}" "$@"; }; ${line}`,
      "bash",
      ...this.command,
    ], options).finish();
  }

  [Symbol.dispose]() {
    // A shell that was just hung up on may still be saving its history.
    rmSync(this.root, { recursive: true, maxRetries: 10 });
  }
}

/** A real-time replay that is fed as the test goes, standing in for the daemon where there is no USB. */
export async function liveReplay(sandbox, args = "", { remote, device, ...options } = {}) {
  const program = sandbox.start(`replay - --realtime --socket control ${args}`, options);
  await until(() => `the control socket: ${program.stderr}`, () => sandbox.has("control"));
  await program.write(capture("", { remote, device }));
  const started = performance.now();
  let end = 0;
  program.feed = (input) => {
    const soonest = Math.round(performance.now() - started) + 100;
    // Just after `end`, a press falls on the beat of a hold before it, and rightly counts as that one after lost reports.
    const start = soonest <= end ? end : Math.max(soonest, end && end + 150);
    const lines = script(input, { remote, device }).slice(1).map((line) => ({ ...line, t: start + line.t }));
    end = lines.at(-1).t + 150;
    return program.write(lines.map((line) => `${formatLine(line)}\n`).join(""));
  };
  return program;
}
