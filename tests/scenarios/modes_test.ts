import { scenario } from "../support/scenario.ts";

const modes = (a) =>
  `[keys]\nok = "x"\na = ${a}\nb = { mode = "default" }\nc = { mode = "two" }\n[modes.one]\nok = "1"\n[modes.two]\nok = "2"`;

scenario("a software mode is switched to and from", {
  keymap: modes(`{ mode = "one" }`),
  input: "0 tap a, 500 tap ok, 1000 tap b, 1500 tap ok",
  output: "0 mode one, 500 1, 1000 mode default, 1500 X",
});

scenario("toggle goes there and back", {
  keymap: modes(`{ toggle = "one" }`),
  input: "0 tap a, 500 tap a",
  output: "0 mode one, 500 mode default",
});

scenario("cycle goes round", {
  keymap: modes(`{ cycle = ["default", "one", "two"] }`),
  input: "0 tap a, 500 tap a, 1000 tap a",
  output: "0 mode one, 500 mode two, 1000 mode default",
});

scenario("a one-shot mode lasts one press, and returns to where it was entered", {
  keymap: modes(`{ oneshot = "one" }`),
  input: "0 tap c, 500 tap a, 1000 tap ok, 1500 tap ok",
  output: "0 mode two, 500 mode one, 1000 mode two, 1000 1, 1500 2",
});

scenario("a mode times out after its last use: 1 ms before, at and after", {
  remote: "remote-wonder-2",
  keymap: modes(`{ mode = "one", timeout = 1000 }`),
  cases: [
    ["0 tap a, 1059 tap ok", "0 mode pc, 0 mode one, 1059 1, 2119 mode pc"],
    ["0 tap a, 1060 tap ok", "0 mode pc, 0 mode one, 1060 mode pc, 1060 X"],
    ["0 tap a, 1061 tap ok", "0 mode pc, 0 mode one, 1060 mode pc, 1061 X"],
  ],
});

scenario("each channel has its own mode", {
  keymap: modes(`{ mode = "one" }`),
  input: "0 tap a, 500 tap ok @2, 1000 tap ok",
  output: "0 mode one, 500 X, 1000 1",
});

scenario("a mode button on the remote ends a software mode", {
  remote: "remote-wonder-2",
  keymap: modes(`{ mode = "one" }`),
  input: "0 tap a, 500 tap aux2, 1000 tap ok",
  output: "0 mode pc, 0 mode one, 500 mode aux2, 1000 X",
});

scenario("a key held across a mode change releases what it pressed", {
  keymap: `[keys]\nok = { key = "x", repeat = "hold" }\n[modes.one]\nok = "y"`,
  input: "0 hold ok 440, 200 ctl mode one",
  output: "0 +X, 200 mode one, 636 -X",
});

scenario("ctl's mode also holds for a remote that has not been heard yet", {
  remote: "remote-wonder-2",
  keymap: modes(`"none"`),
  input: "0 ctl mode two, 100 tap ok",
  output: "100 mode two, 100 2",
});

scenario("a mode that a reload removes is left", {
  keymap: modes(`{ mode = "one" }`),
  reloaded: `[keys]\nok = "y"`,
  input: "0 tap a, 500 reload, 1000 tap ok",
  output: "0 mode one, 500 mode default, 1000 Y",
});

scenario("each mode can have a preset, under its own bindings", {
  remote: "remote-wonder-2",
  args: "",
  keymap: `[modes.aux1]\npreset = "kodi"\nmute = "z"\n[modes.aux2]\npreset = "mpv"`,
  show: "key",
  input: "0 tap stop, 200 tap aux1, 400 tap stop, 600 tap mute, 800 tap aux2, 1000 tap stop",
  output: "0 STOPCD, 200 PROG1, 400 X, 600 Z, 800 PROG2, 1000 +LEFTSHIFT, 1000 Q, 1000 -LEFTSHIFT",
});

scenario("a mode's preset does not bury the button that leads out of it", {
  keymap: `[keys]\na = { toggle = "film" }\n[modes.film]\npreset = "vlc"`,
  input: "0 tap a, 500 tap stop, 1000 tap a",
  output: "0 mode film, 500 S, 1000 mode default",
});
