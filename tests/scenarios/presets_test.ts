import assert from "node:assert/strict";
import { checkReferences } from "../../core/keymap/check_references.ts";
import { Presets } from "../../core/keymap/presets.ts";
import { US_KEYBOARD } from "../../core/keys/keyboard_layout.ts";
import { isButton, keyName, MAX_X11_KEYCODE } from "../../core/keys/keycodes.ts";
import { buttonNames } from "../../core/layout.ts";
import { app } from "../../main.ts";
import { asEvdev, assertAgreesWithKernel, readEvdev } from "../support/kernel_agreement.ts";
import { scenario, script } from "../support/scenario.ts";
import { LAYOUTS, presses, readCapture, sample, Simulation } from "../support/simulation.ts";

for (const layout of LAYOUTS) {
  Deno.test(`with the desktop preset, no button of ${layout.name} is dead`, () => {
    const names = buttonNames(layout);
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

for (const preset of ["desktop", "kodi", "mpv", "vlc"]) {
  Deno.test(`X11 sees every key of the ${preset} preset, and none powers off or locks`, () => {
    const { keys } = new Simulation({ args: `--preset ${preset}` }).pipeline.capabilities;
    assert.ok(keys.length > 20);
    assert.deepEqual(keys.filter((code) => code > MAX_X11_KEYCODE && !isButton(code)), []);
    assert.deepEqual(keys.map(keyName).filter((name) => /POWER|SLEEP|SUSPEND|COFFEE|SYSRQ/.test(name)), []);
  });
}

for (const preset of ["kodi", "mpv", "vlc"]) {
  Deno.test(`as a mode's preset, ${preset} hides all of desktop but the mode buttons, and keeps what it has no use for`, () => {
    const files = { k: `[keys]\nsearch = "x"\n[modes.m]\npreset = "${preset}"` };
    const { keymaps } = new Simulation({ files }).store;
    const origins = (layout) => [...keymaps.table(layout, 1, "m").values()].map(({ at }) => at.file.path);
    assert.deepEqual(
      new Set(LAYOUTS.flatMap(origins)),
      new Set([`preset ${preset}`, ...preset === "kodi" ? [] : ["k"]]),
    );
  });
}

for (const preset of ["desktop", "kodi", "mpv", "vlc", "lirc"]) {
  Deno.test(`in the ${preset} preset, only moving, paging, seeking, deleting and the volume repeat, and no tap shuts down`, () => {
    for (const layout of LAYOUTS) {
      const each = (press) => {
        const names = buttonNames(layout).filter((name) => !name.startsWith("mouse_"));
        const input = names.map((name, index) => `${index * 10_000} ${press(name)}`).join("\n");
        return new Simulation({ args: `--preset ${preset}` }).play(script(input, { remote: layout.name }))
          .finish()
          .map((event) => ({ ...event, name: names[Math.floor(event.t / 10_000)] }));
      };
      const repeating = new Set(
        each((name) => `hold ${name} 2000`).filter(({ repeat }) => repeat).map(({ name }) => name),
      );
      assert.ok(repeating.has("volume_up"));
      for (const name of repeating) {
        assert.match(name, /^(up|down|left|right|rewind|fast_forward|delete|clear|(volume|channel)_.*)$/);
      }
      assert.ok(!each((name) => `tap ${name}`).some(({ key }) => key === "KEY_POWER"));
    }
  });
}

for (const preset of ["kodi", "lirc"]) {
  Deno.test(`the ${preset} preset binds every button of every remote`, () => {
    const { keymaps } = new Simulation({ args: `--preset ${preset}` }).store;
    for (const layout of LAYOUTS) {
      const table = keymaps.table(layout, 1, keymaps.modes(layout)[0]);
      const unbound = Object.entries(layout.buttons).filter(([scancode]) => !table.get(Number(scancode)));
      assert.deepEqual(unbound.filter(([, name]) => !/^mouse_(left|right|drag)/.test(name)), []);
    }
  });
}

Deno.test("the presets name only buttons and remotes that exist", () => {
  const presets = new Presets(app.presets, { builtInLayouts: LAYOUTS, keyboard: US_KEYBOARD });
  const references = presets.names.flatMap((name) => presets.get(name)).flatMap((file) => file.references);
  assert.deepEqual(
    checkReferences(references, new Simulation({ args: "--preset auto" }).store.vocabulary).map((
      { message },
    ) => message),
    [],
  );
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
