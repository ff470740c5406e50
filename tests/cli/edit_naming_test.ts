/** Naming the buttons of a remote on the page. */
import assert from "node:assert/strict";
import { keyScancode } from "../../core/keys/scancodes.ts";
import { editing } from "../support/editor.ts";

const AIR_MOUSE = { layout: "generic", device: { id: "1915:1001", product: "Air Mouse" } };
const [F13, F14, ENTER, UP] = [183, 184, 28, 103].map((code) => keyScancode(code));

function naming(labels, areAll = false) {
  const buttons = labels.map(([scancode, label]) => ({ scancode, label }));
  return { kind: "name buttons", title: "Sofa", buttons, areAll };
}

async function rowsOf(editor, where) {
  const { drawing } = await editor.call("/view", where);
  return drawing.flat().map((row) => row.map((button) => button?.name ?? ".").join(" "));
}

editing("a radio remote with a new name for one button keeps its keymaps, the kernel's too", {
  "k/a.toml": `remote = "remote-wonder"\n[keys]\nd = "x"\n[apps.mpv]\nok = "y"\n`,
}, async ({ editor, keysFor }) => {
  const keys = async () => [
    await keysFor("0 tap d, 500 tap play, 900 focus mpv, 1000 tap ok"),
    await keysFor("0 tap d, 500 tap play", { preset: "kernel" }),
  ];
  const before = await keys();
  await editor.change({}, naming([[0x00, "Netflix"]]));
  assert.equal((await rowsOf(editor, {}))[0], "netflix b power");
  assert.deepEqual(await keys(), before);
  assert.deepEqual(before, ["X PLAYPAUSE Y", "X PLAY"]);
});

editing("it says which of the user's changes a new name leaves behind", {
  "k/a.toml": `[apps.vlc]\nok = "f"\n`,
}, async ({ told }) => {
  assert.match(await told({}, naming([[0x1e, "Enter"]])), /set for OK in VLC no longer counts/);
});

editing("a mistyped name can be mended, and takes its action along", {}, async ({ editor, keysFor }) => {
  const { where } = await editor.change(AIR_MOUSE, naming([[F13, "Cinmea"]], true));
  await editor.bind({ ...where, button: "cinmea", app: "mpv" }, "key", { key: "x" });
  assert.match((await editor.change(where, naming([[F13, "Cinema"]]))).message, /Saved/);
  assert.deepEqual(await rowsOf(editor, where), ["cinema . ."]);
  assert.equal(await keysFor("0 focus mpv, 100 tap 0x1000000b7", { remote: "generic" }), "X");
});

editing("a name that other remotes have too changes only this one", {}, async ({ editor, keysFor }) => {
  const { where } = await editor.change(AIR_MOUSE, naming([[F13, "Pwoer"], [F14, "Window"]], true));
  await editor.bind({ ...where, button: "pwoer" }, "key", { key: "x" });
  await editor.bind({ ...where, button: "window_button", app: "mpv" }, "key", { key: "y" });
  await editor.change(where, naming([[F13, "Power"]]));
  const presses = "0 focus mpv, 100 tap 0x1000000b7, 500 tap 0x1000000b8";
  assert.equal(await keysFor(presses, { remote: "generic" }), "X Y");
  assert.equal(await keysFor("0 tap power"), "CLOSE");
});

editing(
  "a named button can be changed in a program that was added after the remote",
  {},
  async ({ editor, keysFor }) => {
    const { where } = await editor.change(AIR_MOUSE, naming([[F13, "Cinema"]], true));
    await editor.change(where, { kind: "add program", program: { title: "Photos", windows: ["gwenview"] } });
    await editor.bind({ ...where, button: "cinema", app: "photos" }, "key", { key: "x" });
    assert.equal(await keysFor("0 focus gwenview, 100 tap 0x1000000b7", { remote: "generic" }), "X");
  },
);

editing("buttons that are added later go to their usual places, and none goes unannounced", {}, async (
  { editor, told },
) => {
  const { where } = await editor.change(AIR_MOUSE, naming([[F13, "Cinema"]], true));
  await editor.change(where, naming([[ENTER, ""], [UP, ""]]));
  assert.deepEqual(await rowsOf(editor, where), [". up .", ". ok .", "cinema . ."]);
  assert.match(await told(where, naming([[UP, ""]], true)), /no longer have (OK and Cinema|Cinema and OK)\./);
  assert.match(await told(where, naming([[F13, "Zap"], [F14, "zap"]])), /another button is called Zap too/);
});

editing(
  "a button's former name leaves the drawing, although remotes in general have it",
  {},
  async ({ editor }) => {
    const { where } = await editor.change(AIR_MOUSE, naming([[F13, "Star"]], true));
    await editor.change(where, naming([[F13, "Zap"]]));
    assert.deepEqual(await rowsOf(editor, where), ["zap . ."]);

    const fireTv = { layout: "fire-tv", device: { id: "0171:0413", product: "" } };
    const before = (await rowsOf(editor, fireTv)).join();
    const done = await editor.change(fireTv, naming([[keyScancode(362), "Live TV"]]));
    assert.equal((await rowsOf(editor, done.where)).join(), before.replace("guide", "live_tv"));
  },
);
