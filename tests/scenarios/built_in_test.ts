/** The built-in keymaps as the build indexes them. */
import assert from "node:assert/strict";
import { openStore } from "../../core/daemon/keymap_settings.ts";
import { adapted } from "../../core/engine/adapt.ts";
import { capabilitiesOf } from "../../core/keymap/capabilities.ts";
import { readKeymapFile } from "../../core/keymap/read/file.ts";
import { describeAction } from "../../core/keymap/write/action.ts";
import { US_KEYBOARD } from "../../core/keys/keyboard_layout.ts";
import { app } from "../../main.ts";
import { KEYMAPS } from "../../keymaps/index.ts";
import { keymapTexts } from "../../scripts/generate_index.ts";
import { scenario } from "../support/scenario.ts";
import { LAYOUTS, readCapture, sample, Simulation } from "../support/simulation.ts";
import { loadKeyboard } from "../../plugins/lib/keyboard/layouts.ts";

function storeOf(changes, { preset = "auto", keyboard = US_KEYBOARD, text = "" } = {}) {
  const options = { has: () => false, list: () => [], get: () => undefined };
  const load = (context) => [{ path: "a.toml", ...readKeymapFile("a.toml", { text }, context) }];
  return openStore({ app: { ...app, ...changes }, options }, { keyboard, preset, load, folders: [] });
}

function presetsWith(change) {
  const changed = new Map(Object.entries(KEYMAPS).map(([path, source]) => [source, change(source, path)]));
  const parts = (list) => list.map((part) => ({ ...part, source: changed.get(part.source) }));
  const named = Object.entries(app.presets.named).map(([name, list]) => [name, parts(list)]);
  return { ...app.presets, named: Object.fromEntries(named), library: parts(app.presets.library) };
}

function watched(source, onRead) {
  return {
    ...source,
    get json() {
      onRead();
      return source.json;
    },
  };
}

function tableIn({ keymaps }, window) {
  const focus = keymaps.apps.matching({ app: window, title: "" });
  return keymaps.table(keymaps.layout("remote-wonder"), 1, "default", focus);
}

Deno.test("a program's file is read only once its window is seen", () => {
  const read = [];
  const presets = presetsWith((source, path) =>
    path.startsWith("programs/") ? watched(source, () => read.push(path)) : source
  );
  const text =
    '[keys]\na = { toggle = "mine" }\nb = { do = "search" }\n[modes.mine]\nc = "x"\n[apps.vlc]\nd = "y"';
  const store = storeOf({ presets }, { text });
  capabilitiesOf(store.keymaps);
  for (const layout of store.keymaps.layouts.values()) store.keymaps.choose(1, layout, false);
  tableIn(store, "xterm");
  assert.deepEqual([store.problems, read], [[], []]);
  tableIn(store, "celluloid");
  assert.deepEqual(read.sort(), ["programs/celluloid", "programs/mpv"]);
});

Deno.test("of the models, only the one that a device matches is read", () => {
  const read = [];
  const remotes = Object.fromEntries(
    Object.entries(app.remotes).map(([name, source]) => [name, watched(source, () => read.push(name))]),
  );
  const { problems, keymaps } = storeOf({ remotes }, { text: '[keys]\nnetflix = "a"' });
  const { models } = keymaps.options;
  assert.ok(models.safePatterns.includes(models.patternsOf("xiaomi")[0]));
  assert.equal(models.recognise({ id: "2717:32b9", product: "" }).name, "xiaomi");
  assert.deepEqual([problems, read], [[], ["xiaomi"]]);
});

Deno.test("the outlines give the capabilities that the programs' files give, on any keyboard layout", () => {
  const presets = presetsWith(({ json }) => ({ json }));
  for (const keyboard of ["us", "fr", "ru"].map((name) => loadKeyboard(name))) {
    const [outlined, whole] = [{}, { presets }].map((changes) => storeOf(changes, { keyboard }).keymaps);
    assert.deepEqual(capabilitiesOf(outlined), capabilitiesOf(whole));
  }
});

Deno.test("a preset's line is left out if its action's plugin is absent or replaced", () => {
  const search = (changes) =>
    describeAction(tableIn(storeOf(changes), "kodi").named("search"), { withLabel: false });
  for (const { name } of app.actions) {
    const expected = name === "kodi" ? '"none"' : '{ kodi = "search" }';
    assert.equal(search({ actions: app.actions.filter((action) => action.name !== name) }), expected);
    assert.equal(search({ presets: { ...app.presets, replacedActions: [name] } }), expected);
  }
});

/** A preset's files, named so that they are read in the preset's order. */
function copiesOf(preset) {
  const texts = new Map(keymapTexts().map(([path, text]) => [KEYMAPS[path], text]));
  const parts = app.presets.named[preset];
  return Object.fromEntries(parts.map(({ source }, index) => [`${100 + index}.toml`, texts.get(source)]));
}

/** The same keymaps twice: with the preset auto, and with copies of its files. */
function autoAndCopy(own) {
  return [["auto", {}], ["none", copiesOf("auto")]].map(([preset, copies]) =>
    new Simulation({ args: `--preset ${preset}`, files: { ...copies, "own.toml": own } })
  );
}

const OWN = '[keys]\na = "x"\nexit = "y"\n[apps.mine]\npreset = "mpv"';

Deno.test("a preset's files give the same events when they are the user's own", () => {
  for (const window of ["xterm", "firefox", "kodi", "vlc", "mine"]) {
    const [header, ...lines] = readCapture(sample("kernel/remote-wonder-every-code.cap"));
    const capture = [header, ...readCapture(`0 focus ${window}`), ...lines];
    const [preset, copy] = autoAndCopy(OWN).map((simulation) => simulation.play(capture).finish());
    assert.ok(preset.some(({ type }) => type === "key"));
    assert.deepEqual(copy, preset, window);
  }
});

Deno.test("a preset's files give the same tables when they are the user's own, on every remote and in every mode", () => {
  const [preset, copy] = autoAndCopy(OWN).map(({ store: { keymaps } }) =>
    [...LAYOUTS, keymaps.layout("apple-ir")].flatMap((layout) =>
      keymaps.modes(layout).sort().flatMap((mode) =>
        ["xterm", ...keymaps.apps.names.keys()].sort().flatMap((name) =>
          Array.from(
            keymaps.table(layout, 1, mode, keymaps.apps.named(name)),
            ([code, { action, by }]) =>
              `${layout.name} ${mode} ${name} ${code} ${by} ${describeAction(action)}`,
          ).sort()
        )
      )
    )
  );
  assert.deepEqual(copy.filter((line, index) => line !== preset[index]).slice(0, 3), []);
  assert.equal(copy.length, preset.length);
});

scenario("a file of defaults lies beneath an ordinary file that is read before it", {
  files: { "a.toml": '[keys]\nok = "a"', "b.toml": 'layer = "defaults"\n[keys]\nok = "b"\nstop = "c"' },
  input: "0 tap ok, 500 tap stop",
  output: "0 A, 500 C",
});

Deno.test("a change of mode that is marked unless_prompted is left out during a prompt, in any file", () => {
  const text =
    '[keys]\na = ["a", { mode = "default", unless_prompted = true }]\nb = ["a", { mode = "default" }]';
  const bound = [...tableIn(storeOf({}, { preset: "none", text }), "xterm").values()];
  const steps = (isModeGrabbed) => bound.map((line) => adapted(line, { isModeGrabbed }).effect.steps.length);
  assert.deepEqual([steps(false), steps(true)], [[2, 2], [1, 2]]);
  assert.match(describeAction(bound[0].action), /unless_prompted = true/);
});
