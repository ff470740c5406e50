/** Where keys lie on a drawn remote, and what the card says. */
import assert from "node:assert/strict";
import { drawingSvg } from "../../plugins/lib/picture/svg.ts";
import { widthOf, wrapped } from "../../plugins/lib/picture/text.ts";
import { buttonsIn, drawingOf, everyDrawing } from "../support/drawings.ts";

const DRAWINGS = everyDrawing();

function keysOf(layout, keymap) {
  return Object.fromEntries(buttonsIn(drawingOf({ layout }, keymap)).map((button) => [button.name, button]));
}

/** The lines of a button's meaning on a card. */
function linesOf(svg, name) {
  const line = svg.split("\n").find((line) => new RegExp(`^<g data-(button|pad)="${name}"`).test(line));
  return Array.from(
    line.matchAll(/<text [^>]*fill=[^>]*>([^<]*)/g),
    ([, text]) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );
}

Deno.test("every key is on the body, bears a sign or its whole label, and covers no other", () => {
  for (const { title, drawing } of DRAWINGS) {
    for (const buttons of drawing.map((group) => group.flat().filter(Boolean))) {
      for (const { name, label, look, sign, key } of buttons) {
        const place = `${name} of ${title}`;
        assert.ok(key.x - key.width / 2 > 0 && key.x + key.width / 2 < 100, place);
        const isColour = look === name && /^(red|green|yellow|blue)$/.test(name);
        const words = key.lettering.map(({ text }) => text).join(" ");
        assert.equal(words, sign ? "" : isColour ? label[0] : label, place);
        const covered = buttons.filter(({ key: other }) =>
          other !== key && Math.abs(other.x - key.x) < (other.width + key.width) / 2 - 0.1 &&
          Math.abs(other.y - key.y) < (other.height + key.height) / 2 - 0.1
        );
        assert.deepEqual(covered.map(({ name }) => name), [], place);
      }
    }
  }
});

Deno.test("the arrows of every remote are a ring round OK", () => {
  for (const { title, drawing } of DRAWINGS) {
    const keyOf = (name) => buttonsIn(drawing).find((button) => button.name === name).key;
    const [ok, up, down, left, right] = ["ok", "up", "down", "left", "right"].map(keyOf);
    const reaches = [ok.y - up.y, down.y - ok.y, ok.x - left.x, right.x - ok.x];
    assert.ok(Math.max(...reaches) - Math.min(...reaches) < 0.05, `${title}: ${reaches}`);
  }
});

Deno.test("the halves of a rocker meet, whether upright, level or with a gap between them", () => {
  const upright = keysOf("remote-wonder");
  assert.equal(upright.volume_down.key.y - upright.volume_up.key.y, upright.volume_up.key.height);
  assert.notEqual(upright.volume_up.key.outline, upright.volume_down.key.outline);
  for (const [layout, stem] of [["osmc", "volume"], ["medion-digitainer", "wheel"]]) {
    const keys = keysOf(layout);
    const [up, down] = [keys[`${stem}_up`].key, keys[`${stem}_down`].key];
    assert.ok(Math.abs(Math.abs(up.x - down.x) - up.width) < 0.05, layout);
  }
});

Deno.test("a row too long for its meanings is drawn as two", () => {
  const keymap =
    `[layout]\nname = "wide"\nlike = "osmc"\nextend = true\nrows = ["home info back menu stop ok"]`;
  const [rows] = drawingOf({ layout: "wide" }, keymap);
  assert.deepEqual(rows.map((row) => row.map(({ name }) => name).join(" ")), [
    "home info back",
    "menu stop ok",
  ]);
});

Deno.test("a pad that works is not drawn as unbound", () => {
  assert.equal(keysOf("g20s").pad.source, "preset");
});

Deno.test("every card has each meaning in full, in type of at least 10 px", () => {
  for (const { title, drawing } of DRAWINGS) {
    const svg = drawingSvg(drawing, title);
    const [, height, drawnHeight] = /^<svg [^>]*height="(\d+)" viewBox="0 0 \d+ (\d+)"/.exec(svg);
    assert.equal(height, drawnHeight, `${title} is shrunk`);
    assert.ok(Number(/<g transform="[^"]*" font-size="([\d.]+)"/.exec(svg)[1]) >= 10, title);
    for (const { name, does } of buttonsIn(drawing)) assert.equal(linesOf(svg, name).join(" "), does, title);
  }
});

Deno.test("a card marks the user's own bindings, cuts an endless one short, and keeps markup as text", () => {
  const keymap = `[keys]\nok = { notify = "</text>${"x".repeat(200)}" }`;
  const svg = drawingSvg(drawingOf({ layout: "osmc" }, keymap), `<script>"&`);
  assert.match(linesOf(svg, "ok").join(""), /<\/text>x+\u2026$/);
  assert.doesNotMatch(svg, /<script|<\/text>x/);
  assert.match(svg, /your own/);
  assert.doesNotMatch(drawingSvg(drawingOf({ layout: "osmc" }), "OSMC"), /your own/);
});

Deno.test("text wraps at spaces, and within a word only if that is wider than a line", () => {
  assert.deepEqual(wrapped("Play or pause", widthOf("Play or"), 4), ["Play or", "pause"]);
  assert.deepEqual(wrapped("ababab", widthOf("abab"), 4), ["abab", "ab"]);
  assert.deepEqual(wrapped("\u{1f3ac}\u{1f3ac}", 0, 4).map((line) => [...line][0]), [
    "\u{1f3ac}",
    "\u{1f3ac}",
  ]);
});
