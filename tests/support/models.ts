/** Presses each button that a model's file lists, as that remote sends it. */
import { readKeymapFile } from "../../core/keymap/read/file.ts";
import { isButton, MAX_X11_KEYCODE } from "../../core/keys/keycodes.ts";
import { keyOfScancode } from "../../core/keys/scancodes.ts";
import { CONTEXT, readCapture, Simulation } from "./simulation.ts";

const MODIFIERS = ["KEY_LEFTCTRL", "KEY_LEFTALT", "KEY_LEFTMETA", "KEY_LEFTSHIFT"];
/** Longer than any mode lasts. */
const STEP = 40_000;

export function readModel(name) {
  const text = Deno.readTextFileSync(new URL(`../../keymaps/remotes/${name}.toml`, import.meta.url));
  return readKeymapFile(name, { text, guessed: false }, { ...CONTEXT, isBuiltIn: true });
}

/** The first line of a capture from a device that this pattern fits. */
export function deviceLine(pattern) {
  const word = pattern.replaceAll("*", "").replaceAll("?", "0");
  if (word.startsWith("bus:")) return `device 0000:0000 bus=${word.slice(4)}`;
  return /^\w{4}:\w{4}$/.test(word) ? `device ${word}` : `device 0000:0000 product="${word}"`;
}

/** A chord's modifiers come in a frame before its key. */
function tapLines(t, scancode) {
  const { code, modifiers } = keyOfScancode(scancode) ?? {};
  if (code === undefined) {
    return [`${t} 0 scan=${scancode} KEY_UNKNOWN=1`, `${t + 80} 0 scan=${scancode} KEY_UNKNOWN=0`];
  }
  const held = MODIFIERS.filter((_, bit) => modifiers & 1 << bit);
  return [
    ...held.map((key) => `${t} 0 ${key}=1`),
    `${t + 8} 0 ${code}=1`,
    `${t + 80} 0 ${[code, ...held].map((key) => `${key}=0`).join(" ")}`,
  ];
}

/** For each listed button: its name, its presses, and what came of it as text. */
export function pressEveryButton(model, window) {
  const { devices, layout } = readModel(model).file;
  const buttons = Object.entries(layout.buttons).filter(([, name]) => name !== "none");
  const lines = buttons.flatMap(([scancode], index) => tapLines(index * STEP, Number(scancode)));
  const simulation = new Simulation({ args: "--preset auto" });
  const events = simulation.play(
    readCapture([deviceLine(devices[0]), `0 focus ${window}`, ...lines].join("\n")),
  ).finish();
  return buttons.map(([, name], index) => {
    // X11 delivers no key above 247, so such a one is as good as none.
    const own = events.filter(({ t, code = 0 }) =>
      Math.floor(t / STEP) === index && (code <= MAX_X11_KEYCODE || isButton(code))
    );
    const effects = own.flatMap(({ type, key, value, command, mode, action, args }) =>
      type === "key" && value === 1
        ? key.replace(/^KEY_(LEFT(?=CTRL|SHIFT|ALT|META))?/, "")
        : type === "run"
        ? command[0]
        : type === "action"
        ? `${action}:${args[action]}`
        : type === "scroll"
        ? type
        : type === "mode" && mode !== "default"
        ? mode
        : []
    );
    return {
      name,
      presses: own.filter(({ state }) => state === "press"),
      gave: effects.join("+"),
    };
  });
}
