import assert from "node:assert/strict";
import { keyName } from "../../core/keys/keycodes.ts";
import { mute } from "../../plugins/lib/ctl/commands.ts";
import { script } from "../support/scenario.ts";
import { Simulation } from "../support/simulation.ts";

function wonder2() {
  return new Simulation({
    args: "--preset none",
    files: { "k.toml": `[keys]\nok = "a"\n[modes.aux2]\nok = "b"` },
  })
    .play(script("0 tap ok", { remote: "remote-wonder-2" }));
}

function actions(simulation, button = "ok", more = {}) {
  return simulation.ctl("get", [button], more).bindings.map(({ action }) => action.replace(/KEY_|"/g, ""))
    .join(" ");
}

Deno.test("get shows a binding by name in every mode, and by the kernel's number in one", () => {
  const simulation = wonder2();
  assert.equal(actions(simulation), "A B A A A");
  assert.deepEqual(simulation.ctl("get", ["0x15c"]).bindings, [{
    remote: "remote-wonder-2",
    mode: "aux2",
    scancode: 0x5c,
    action: '"KEY_B"',
    from: "k.toml:4",
    label: "Key B",
  }]);
  assert.equal(actions(simulation, "0x5c"), "A");
  assert.equal(actions(simulation, "348"), "B");
});

Deno.test("set changes one, several or all modes, outlives a reload, and unset undoes it", () => {
  const simulation = wonder2();
  simulation.ctl("set", ["0x45c", "x"]);
  assert.equal(actions(simulation), "A B A A X");
  simulation.ctl("set", ["ok", "y"], { mode: "aux1, AUX3" });
  assert.equal(actions(simulation), "Y B Y A X");
  simulation.ctl("set", ["OK", "z"]);
  simulation.files["k.toml"] += "\n# edited";
  simulation.ctl("reload");
  assert.equal(actions(simulation), "Z Z Z Z Z");
  simulation.ctl("unset", ["ok"]);
  assert.equal(actions(simulation), "A B A A X");
});

Deno.test("a number means the scancode of an X10 remote when that is in use", () => {
  const simulation = new Simulation().play(script("0 tap ok"));
  assert.equal(simulation.ctl("get", ["0x0d"]).bindings[0].action, '{ shortcut = "1" }');
  assert.equal(
    simulation.ctl("get", ["0x0d"], { remote: "remote-wonder-2" }).bindings[0].action,
    '"KEY_MUTE"',
  );
});

Deno.test("invalid values are refused and change nothing", () => {
  const simulation = wonder2();
  const state = () =>
    JSON.stringify([
      simulation.ctl("status"),
      simulation.ctl("get", ["ok"]),
      simulation.pipeline.capabilities,
    ]);
  const before = state();
  for (
    const [pattern, ...request] of [
      [/did you mean "enter"/, "set", ["ok", "entr"]],
      [/unknown key/, "set", ["ok", "768"]],
      [/unknown mode "nowhere"/, "set", ["ok", '{ mode = "nowhere" }']],
      [/unknown setting "b"/, "set", ["ok", '"x"\nb = "y"']],
      [/did you mean "ok"/, "set", ["okk", "x"]],
      [/no remote has the button 0x055c/, "set", ["0x55c", "x"]],
      [/no remote has the button 0x01ff/, "set", ["0x1ff", "x"]],
      [/unknown mode "aux5"/, "set", ["ok", "x"], { mode: "aux1,aux5" }],
      [/unknown remote/, "set", ["ok", "x"], { remote: "nobody" }],
      [/all channels/, "set", ["ok", "x"], { channel: 2 }],
      [/nothing was set/, "unset", ["ok"]],
      [/"17" is not a channel/, "channels", ["1,17"]],
      [/"" is not a channel/, "channels", [""]],
      [/unknown hardware mode/, "modes", ["pc,music"]],
      [/unknown software mode/, "mode", ["music"]],
      [/usage: wonderd ctl set BUTTON ACTION/, "set", ["ok"]],
      [/unknown ctl command/, "constructor", []],
    ]
  ) {
    assert.match(simulation.ctl(...request).error, pattern);
    assert.equal(state(), before);
  }
});

Deno.test("the capabilities are exactly what the keymaps can produce", () => {
  const of = (keymap) => {
    const { keys, pointer, scrollX, scrollY, joystick } =
      new Simulation({ args: "--preset none", files: keymap }).pipeline.capabilities;
    return [...keys.map(keyName), pointer && "pointer", scrollX && "x", scrollY && "y", joystick?.range]
      .filter(Boolean).join(" ");
  };
  assert.equal(of({}), "");
  assert.equal(
    of({ 1: `[keys]\nok = "a"\nb = { hold = { text = "C" } }`, 2: `[keys]\nok = { scroll = "up" }` }),
    "KEY_LEFTSHIFT KEY_C y",
  );
  assert.equal(
    of({ 1: `[keys]\npad = "arrows"\n[modes.pc]\npad = "joystick"` }),
    "KEY_UP KEY_LEFT KEY_RIGHT KEY_DOWN 127",
  );
});

Deno.test("while muted, buttons are reported and do nothing", () => {
  const simulation = new Simulation();
  const muted = mute(simulation.pipeline);
  simulation.play([
    ...script("0 tap ok, 1000 tap up"),
    { kind: "call", t: 1500, call: () => muted.dispose() },
    ...script("2000 tap a").slice(1),
  ]);
  assert.deepEqual(
    simulation.finish().flatMap(({ state, button, key, value }) =>
      state === "press" ? button : value ? key : []
    ),
    ["ok", "up", "a", "KEY_A"],
  );
});

Deno.test("status has the last twelve classes that were in front, each once, and no title", () => {
  const simulation = new Simulation();
  const recent = (...apps) => {
    for (const app of apps) simulation.pipeline.report("window", app && { app, title: "private" });
    return simulation.ctl("status").focus.recent;
  };
  assert.deepEqual(recent(), []);
  assert.deepEqual(recent("vlc", "Kodi", undefined, "mpv", "kodi"), ["kodi", "mpv", "vlc"]);
  assert.deepEqual(recent(..."abcdefghijk"), [..."kjihgfedcba", "kodi"]);
});
