import { scenario } from "../support/scenario.ts";

scenario("a key is named with or without KEY_, in any case, or by its number", {
  keymap: `[keys]\nok = "KEY_ENTER"\na = " space "\nb = 30\nc = "1"\nd = "Key_Esc"\ne = "0x1c"`,
  input: "0 tap ok, 500 tap a, 1000 tap b, 1500 tap c, 2000 tap d, 2500 tap e",
  output: "0 ENTER, 500 SPACE, 1000 A, 1500 1, 2000 ESC, 2500 ENTER",
});

scenario("a chord goes down in order and up in reverse", {
  keymap: `[keys]\n0x1e = "ctrl + shift+q"`,
  input: "0 tap ok",
  output: "0 +LEFTCTRL, 0 +LEFTSHIFT, 0 Q, 0 -LEFTSHIFT, 0 -LEFTCTRL",
});

scenario("files lie on the preset in name order, binding by binding, and none unbinds", {
  args: "",
  files: { "1.toml": `[keys]\nok = "x"\na = "x"`, "2.toml": `[keys]\n0x1e = "y"\ntv = "none"` },
  input: "0 tap ok, 500 tap a, 1000 tap tv, 1500 tap b",
  output: "0 Y, 500 X, 1500 B",
});

scenario("a mode's binding beats a later file's binding for all modes", {
  remote: "remote-wonder-2",
  files: { "1.toml": `[modes.aux1]\nok = "x"`, "2.toml": `[keys]\nok = "y"` },
  show: "key",
  input: "0 tap ok, 500 tap aux1, 1000 tap ok",
  output: "0 Y, 1000 X",
});

scenario("a keymap for one remote leaves the others alone", {
  files: { "a.toml": `[keys]\nok = "x"`, "b.toml": `remote = "firefly"\n[keys]\nok = "y"` },
  input: "0 tap ok",
  output: "0 X",
});

scenario("a keymap can be for some channels", {
  files: { "a.toml": `[keys]\nok = "x"`, "b.toml": `channels = [2, 16]\n[keys]\nok = "y"` },
  input: "0 tap ok, 500 tap ok @2, 1000 tap ok @3, 1500 tap ok @16",
  output: "0 X, 500 Y, 1000 X, 1500 Y",
});

scenario("a button that the layout lacks is reported by its scancode, and can be bound", {
  keymap: `[keys]\n0x3b = "x"`,
  show: "press,key",
  input: "0 tap 0x3b",
  output: "0 0x3b, 0 X",
});

scenario("a key that two remotes hold goes up when the last lets go", {
  remote: "remote-wonder-2",
  keymap: `[keys]\nok = { key = "x", repeat = "hold" }`,
  show: "key",
  input: "0 hold ok 500, 200 hold ok 600 @2",
  output: "0 +X, 800 -X",
});

scenario("with a device per channel, each channel has keys of its own", {
  args: "--preset none --device-per-channel",
  remote: "remote-wonder-2",
  keymap: `[keys]\nok = { key = "x", repeat = "hold" }`,
  show: "key",
  input: "0 hold ok 500, 200 hold ok 600 @2",
  output: "0 +X, 200 +X, 500 -X, 800 -X",
});

scenario("a tap of a key that another remote holds is a repeat, and does not release it", {
  remote: "remote-wonder-2",
  keymap: `[keys]\nok = { key = "x", repeat = "hold" }\na = "x"`,
  show: "key",
  input: "0 hold ok 500, 200 tap a @2",
  output: "0 +X, 200 *X, 500 -X",
});

scenario("a key held across a reload releases what it pressed", {
  remote: "remote-wonder-2",
  keymap: `[keys]\nok = { key = "x", repeat = "hold" }`,
  reloaded: `[keys]\nok = "y"`,
  show: "key",
  input: "0 hold ok 500, 200 reload, 1000 tap ok",
  output: "0 +X, 500 -X, 1000 Y",
});

scenario("a bad reload keeps the last good keymap", {
  keymap: `[keys]\nok = "x"`,
  reloaded: `[keys]\nok = "y"\na = "nonsense"`,
  input: "200 reload, 1000 tap ok",
  output: "1000 X",
});

scenario("unplugging releases what is down, and the receiver works when plugged in again", {
  keymap: `[keys]\nok = { key = "ctrl+x", repeat = "hold" }\nmouse_left = "BTN_LEFT"`,
  input:
    "0 down mouse_left, 200 hold ok 300, 510 unplug, 2000 plug, 3000 down mouse_left, 3200 up mouse_left",
  output:
    "0 +BTN_LEFT, 200 +LEFTCTRL, 200 +X, 510 -BTN_LEFT, 510 -X, 510 -LEFTCTRL, 3000 +BTN_LEFT, 3200 -BTN_LEFT",
});

scenario("an ir-keytable map in TOML binds scancodes, with the kernel's repeats", {
  keymap: `[[protocols]]\nname = "x"\nprotocol = "other"\n[protocols.scancodes]\n0x1e = "KEY_OK"`,
  input: "0 hold ok 600",
  output: "0 OK, 528 OK, 576 OK",
});

scenario("an ir-keytable map in the text form works too", {
  files: { mine: "# table mine, type: OTHER\n0x1e KEY_OK # the middle\nscancode 0x0000 = KEY_Z (0x2c)\n" },
  input: "0 tap ok, 500 tap a",
  output: "0 OK, 500 Z",
});

scenario("an ir-keytable map is not for the Remote Wonder II, whose scancodes mean other things", {
  remote: "remote-wonder-2",
  files: { mine: "# table mine, type: other\n0x00 KEY_A\n" },
  show: "press,key",
  input: "0 tap 0",
  output: "0 0",
});

scenario("a user's layout names the buttons on its channels, and the preset binds those names", {
  args: "",
  keymap:
    `channels = [2]\n[layout]\nname = "mine"\nlike = "remote-wonder"\n[layout.buttons]\n0x3b = "OK"\n0x1e = "Zap"`,
  files: { "z.toml": `[keys]\nzap = "z"` },
  show: "press,key",
  input: "0 tap 0x3b @2, 500 tap 0x1e @2, 1000 tap 0x1e",
  output: "0 ok, 0 ENTER, 500 zap, 500 Z, 1000 ok, 1000 ENTER",
});
