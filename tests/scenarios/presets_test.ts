import assert from "node:assert/strict";
import { NOTHING } from "../../core/keymap/read/basic_actions.ts";
import { checkReferences } from "../../core/keymap/check_references.ts";
import { doesNothing, effectsOf } from "../../core/keymap/model.ts";
import { Presets } from "../../core/keymap/presets.ts";
import { formatProblem, isError } from "../../core/keymap/problems.ts";
import { definitionsIn, namesUsedBy } from "../../core/keymap/reach.ts";
import { readKeymapFile } from "../../core/keymap/read/file.ts";
import { isButton, keyName, MAX_X11_KEYCODE } from "../../core/keys/keycodes.ts";
import { buttonNames } from "../../core/layout.ts";
import { app } from "../../main.ts";
import { INDEX, indexText, keymapTexts } from "../../scripts/generate_index.ts";
import { asEvdev, assertAgreesWithKernel, readEvdev } from "../support/kernel_agreement.ts";
import { scenario, script } from "../support/scenario.ts";
import { CONTEXT, LAYOUTS, presses, readCapture, sample, Simulation } from "../support/simulation.ts";

const NOT_FOR_A_DESKTOP = ["tv_power", "subtitles", "text", "language"];

for (const layout of LAYOUTS) {
  Deno.test(`with the desktop preset, no button of ${layout.name} is dead`, () => {
    const names = buttonNames(layout).filter((name) => !NOT_FOR_A_DESKTOP.includes(name));
    const input = names.map((name, index) => `${index * 10_000} tap ${name}`).join("\n");
    const events = new Simulation().play(script(input, { remote: layout.name })).finish();
    assert.deepEqual(
      presses(events).map(({ button, remote }) => [button, remote]),
      names.map((name) => [name, layout.name]),
    );
    const alive = new Set(
      events.filter(({ type, value }) => value === 1 || type === "scroll").map(({ t }) =>
        names[Math.floor(t / 10_000)]
      ),
    );
    assert.deepEqual(names.filter((name) => !alive.has(name)), []);
  });
}

/** `kernel` sends what Linux's drivers do, dangers and all, and docs/presets.md says so. */
const PRESETS = Object.keys(app.presets.named).filter((name) => name !== "kernel");

/** The input that puts the remote into each situation that a preset has. */
function situationsOf({ keymaps }) {
  const apps = ["", ...keymaps.apps.names.values().map(([window]) => window.replaceAll("*", ""))];
  return apps.flatMap((app) =>
    ["default", ...keymaps.softwareModes].map((mode) => ({
      mode,
      focus: keymaps.apps.matching(app && { app, title: "" }),
    }))
  );
}

/** Each button of each remote in each of those, with its strokes. */
function everyButton(preset) {
  const { store } = new Simulation({ args: `--preset ${preset}` });
  return situationsOf(store).flatMap(({ mode, focus }) =>
    [...LAYOUTS, ...CONTEXT.models.all].flatMap((layout) =>
      Array.from(
        store.keymaps.table(layout, 1, mode, focus) ?? store.keymaps.table(layout, 1, "pc", focus),
        ([, bound]) => {
          const { action, binding: { button } } = bound;
          const { tap, hold, double } = action.kind === "stroke" ? { tap: action } : action;
          const place = `${button} of ${layout.name} in ${focus.app || "no window"}, mode ${mode}`;
          return { button, place, tap, strokes: [tap, hold, double].filter(Boolean) };
        },
      )
    )
  );
}

function keysOf(stroke) {
  return effectsOf(stroke).flatMap(({ codes = [] }) => codes);
}

for (const preset of PRESETS) {
  Deno.test(`in the ${preset} preset, no button but a web service's runs a command, and no tap powers off or locks`, () => {
    const buttons = everyButton(preset);
    assert.equal(buttons.length > 300, preset !== "none");
    for (const { place, tap, strokes } of buttons) {
      const commands = strokes.filter((stroke) => effectsOf(stroke).some(({ kind }) => kind === "event"));
      const isService = /^(netflix|youtube|prime_video|disney|hulu) /.test(place);
      assert.deepEqual(
        commands.filter(({ verb }) => verb.name !== "kodi" && (!isService || verb.name !== "url")),
        [],
        place,
      );
      // Through lircd, a hold of three seconds has Kodi shut down.
      const keys = (preset === "lirc" ? [tap] : strokes).flatMap(keysOf).map(keyName);
      assert.doesNotMatch(keys.join(), /POWER|SLEEP|SUSPEND|RESTART|COFFEE|SYSRQ/, place);
    }
  });

  Deno.test(`in the ${preset} preset, only moving, paging, seeking, deleting and the volume repeat`, () => {
    for (const { place, strokes } of everyButton(preset)) {
      for (
        const { name } of strokes.filter(({ repeat, effect }) => repeat?.timing && effect.kind !== "none")
      ) {
        assert.match(
          name ?? "",
          /^(up|down|left|right|rewind|fast_forward|delete|(volume|channel)_.*)$/,
          place,
        );
      }
    }
  });

  if (preset === "lirc") continue;
  Deno.test(`X11 sees every key of the ${preset} preset, and its device has each`, () => {
    const { keys } = new Simulation({ args: `--preset ${preset}` }).pipeline.capabilities;
    assert.deepEqual(keys.filter((code) => code > MAX_X11_KEYCODE && !isButton(code)), []);
    const sent = new Set(everyButton(preset).flatMap(({ strokes }) => strokes.flatMap(keysOf)));
    assert.deepEqual([...sent.difference(new Set(keys))].map(keyName), []);
  });
}

for (const preset of ["kodi", "mpv", "vlc"]) {
  Deno.test(`as a mode's preset, ${preset} hides all of desktop but the mode buttons, and keeps what it has no use for`, () => {
    const files = { k: `[keys]\ntv_power = "x"\n[modes.m]\npreset = "${preset}"` };
    const { keymaps } = new Simulation({ files }).store;
    const origins = (layout) => [...keymaps.table(layout, 1, "m").values()].map(({ at }) => at.file.path);
    assert.deepEqual(
      new Set(LAYOUTS.flatMap(origins)),
      new Set(["preset base", `preset ${preset}`, "k"]),
    );
  });
}

for (const preset of ["kodi", "lirc"]) {
  Deno.test(`the ${preset} preset binds every button that Kodi has a use for`, () => {
    const unusable = /^(mouse_(left|right|drag)|tv_power)/;
    const { keymaps } = new Simulation({ args: `--preset ${preset}` }).store;
    for (const layout of LAYOUTS) {
      const table = keymaps.table(layout, 1, keymaps.modes(layout)[0]);
      const unbound = Object.entries(layout.buttons).filter(([scancode]) =>
        doesNothing(table.get(Number(scancode))?.action ?? NOTHING)
      );
      assert.deepEqual(unbound.filter(([, name]) => !unusable.test(name)), []);
    }
  });
}

Deno.test("every built-in keymap is listed, has no fault or doubt, and names only what exists", () => {
  assert.equal(Deno.readTextFileSync(INDEX), indexText());
  const { vocabulary } = new Simulation({ args: "--preset auto" }).store;
  for (const [path, text] of keymapTexts().filter(([path]) => !path.startsWith("remotes/"))) {
    const { file, problems } = readKeymapFile(path, { text, guessed: false }, CONTEXT);
    // These two are not for X11, and have the kernel's power key.
    const doubts = /^(kernel|lirc)/.test(path) ? problems.filter(isError) : problems;
    assert.deepEqual([...doubts, ...checkReferences(file.references, vocabulary)].map(formatProblem), []);
  }
});

Deno.test("a program defines only the library's actions, and none by another, so that no user's line makes a circle with it", () => {
  const presets = new Presets(app.presets, CONTEXT);
  const known = definitionsIn(presets.library(new Set()));
  const files = keymapTexts().filter(([path]) => !/^(remotes|library)\//.test(path))
    .map(([path, text]) => readKeymapFile(path, { text, guessed: false }, CONTEXT).file);
  for (const [name, actions] of definitionsIn(files)) {
    // This one only stands for another, and takes its label.
    if (name === "held_menu") continue;
    assert.ok(known.get(name)?.[0].label, name);
    assert.deepEqual(actions.flatMap(namesUsedBy), [], name);
  }
});

scenario("on the desktop, arrows and volume repeat and the mouse buttons click", {
  args: "",
  input:
    "0 hold down 530, 1000 hold volume_up 510, 2000 down mouse_right, 2140 up mouse_right, 3000 tap mouse_left_double",
  output: `0 DOWN, 400 DOWN, 520 DOWN, 1000 VOLUMEUP, 1400 VOLUMEUP, 1500 VOLUMEUP
    2000 +BTN_RIGHT, 2140 -BTN_RIGHT, 3000 +BTN_LEFT, 3030 -BTN_LEFT, 3060 +BTN_LEFT, 3090 -BTN_LEFT`,
});

for (const { name } of Deno.readDirSync(new URL("../captures/kernel", import.meta.url))) {
  if (!name.endsWith(".cap")) continue;
  Deno.test(`the kernel preset agrees with Linux on ${name}`, () => {
    const capture = readCapture(sample(`kernel/${name}`));
    const ours = asEvdev(new Simulation({ args: "--preset kernel" }).play(capture).finish());
    const kernels = readEvdev(sample(`kernel/${name.replace(".cap", ".evdev")}`));
    assertAgreesWithKernel(capture, ours, kernels);
    assert.throws(() =>
      assertAgreesWithKernel(capture, asEvdev(new Simulation().play(capture).finish()), kernels)
    );
  });
}

Deno.test("the kernel preset has all 230 bindings of the Remote Wonder II", () => {
  const events = new Simulation({ args: "--preset kernel" }).play(
    readCapture(sample("kernel/remote-wonder-2-every-code.cap")),
  ).finish();
  const bound = events.filter((event, index) => event.state === "press" && events[index + 1].value === 1);
  assert.equal(new Set(bound.map(({ mode, scancode }) => `${mode} ${scancode}`)).size, 230);
});
