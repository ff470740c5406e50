/** The page's remote by itself in Chromium: how it fits its box, and how it is worked. */
import assert from "node:assert/strict";
import preact from "preact" with { type: "text" };
import { startBrowser } from "../../../scripts/rig/browser.ts";
import { PROJECT } from "../../support/cli.ts";
import { buttonsIn, drawingOf, everyDrawing } from "../../support/drawings.ts";

const TYPES = { "/": "text/html", js: "text/javascript", css: "text/css" };
const FILES = {
  "/": `<!doctype html><link rel="stylesheet" href="style.css"><link rel="stylesheet" href="remote.css">
    <div id="box"></div><button id="after"></button><script type="module" src="stage.js"></script>`,
  "/preact.js": preact,
  "/stage.js": `
    import { h, render } from "./preact.js";
    import { RemoteDrawing } from "./remote.js";
    globalThis.calls = [];
    const note = (verb) => (...args) => calls.push([verb, ...args].join(" "));
    globalThis.show = ({ lit, isPicture, ...props }, size) => {
      Object.assign(box.style, size);
      const hands = isPicture ? undefined : { down: note("down"), up: note("up"), pick: note("pick") };
      render(h(RemoteDrawing, { ...props, lit: new Set(lit), hands }), box);
    };`,
};
const DESK = { width: "1330px", height: "880px" };

function serve(request) {
  const path = new URL(request.url).pathname;
  const type = TYPES[path.split(".").at(-1)];
  if (!type) return new Response("", { status: 404 });
  return new Response(FILES[path] ?? Deno.readTextFileSync(`${PROJECT}/plugins/commands/edit/page${path}`), {
    headers: { "content-type": type, "content-security-policy": "default-src 'self'" },
  });
}

async function withStage(test) {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, serve);
  await using chromium = await startBrowser();
  const page = await chromium.browser.newPage();
  await page.setViewport({ width: 1920, height: 1080 });
  await page.goto(`http://127.0.0.1:${server.addr.port}/`);
  await test({
    page,
    show: (props, size = DESK) => page.evaluate((props, size) => show(props, size), props, size),
    takeCalls: () => page.evaluate(() => calls.splice(0)),
    focused: () =>
      page.evaluate(() => ({ ...document.activeElement.dataset })).then((at) => at.button ?? at.pad),
  });
}

/** Runs in the browser. */
function measure() {
  const frame = box.getBoundingClientRect();
  const words = [...document.querySelectorAll(".remote-does")];
  const isOutside = (part) => {
    const { left, right, top, bottom } = part.getBoundingClientRect();
    return Math.max(frame.left - left, right - frame.right, frame.top - top, bottom - frame.bottom) > 1;
  };
  const isCut = (part) =>
    part.scrollWidth > part.clientWidth + 1 || part.scrollHeight > part.clientHeight + 2;
  return {
    meanings: words.map((part) => part.textContent),
    hidden: [
      ...[...document.querySelectorAll(".remote-key, .remote-body"), ...words].filter(isOutside),
      ...words.filter(isCut),
    ]
      .map((part) => part.textContent),
    size: Math.min(...words.map((part) => parseFloat(getComputedStyle(part).fontSize))),
  };
}

Deno.test("every remote is whole and legible on a large screen, a tablet, a phone and paper, and a small one on a laptop", () =>
  withStage(async ({ page, show }) => {
    const boxes = [
      { media: "screen", size: DESK, smallest: 13 },
      { media: "screen", size: { width: "820px", height: "620px" }, smallest: 14, mostButtons: 25 },
      { media: "screen", size: { width: "360px", height: "auto" }, smallest: 14 },
      { media: "screen", size: { width: "720px", height: "auto" }, smallest: 12 },
      { media: "print", size: { width: "190mm", height: "255mm" }, smallest: 11 },
    ];
    const drawings = everyDrawing();
    for (const { media, size, smallest, mostButtons = Infinity } of boxes) {
      await page.emulateMediaType(media);
      for (
        const { title, drawing } of drawings.filter(({ drawing }) => buttonsIn(drawing).length <= mostButtons)
      ) {
        await show({ drawing }, size);
        const seen = await page.evaluate(measure);
        const place = `${title}, ${size.width} wide`;
        assert.deepEqual(seen.meanings, buttonsIn(drawing).map(({ does }) => does), place);
        assert.deepEqual(seen.hidden, [], place);
        assert.ok(seen.size >= smallest, `${place}: ${seen.size} px`);
      }
    }
  }));

Deno.test("the remote is one stop for Tab, and the arrows move within it", () =>
  withStage(async ({ page, show, focused, takeCalls }) => {
    await show({ drawing: drawingOf({ layout: "remote-wonder" }), picked: "ok" });
    const visited = [];
    for (const key of ["Tab", "ArrowUp", "ArrowLeft", "ArrowLeft", "ArrowUp", "ArrowRight", "ArrowUp"]) {
      await page.keyboard.press(key);
      visited.push(await focused());
    }
    assert.deepEqual(visited, ["ok", "up", "c", "c", "menu", "0", "8"]);
    await takeCalls();
    await page.keyboard.press("Space");
    assert.deepEqual(await takeCalls(), ["down 8", "up", "pick 8"]);
    await page.keyboard.press("Tab");
    assert.equal(await page.evaluate(() => document.activeElement.id), "after");
  }));

Deno.test("a press outlasts a new drawing, and a meaning picks its button", () =>
  withStage(async ({ page, show, focused, takeCalls }) => {
    const drawing = drawingOf({ layout: "fire-tv" });
    await show({ drawing });
    await page.hover("[data-button=left]");
    await page.mouse.down();
    await show({ drawing, picked: "ok", lit: ["left"] });
    assert.deepEqual([await takeCalls(), await focused()], [["down left"], "left"]);
    const namesOf = (selector) => page.$$eval(selector, (keys) => keys.map((key) => key.ariaLabel));
    assert.deepEqual(await namesOf("button.lit"), ["left: Left"]);
    assert.deepEqual(await namesOf("[aria-pressed=true]"), ["ok: Select"]);
    await page.mouse.up();
    assert.deepEqual(await takeCalls(), ["up", "pick left"]);
    await page.click("[data-meaning=mute]");
    assert.equal((await takeCalls()).at(-1), "pick mute");

    await show({ drawing, isPicture: true });
    assert.equal(await page.$("#box :is(button, [data-button], [tabindex])"), null);
    assert.ok(await page.$("#box > [aria-hidden=true]"));
  }));
