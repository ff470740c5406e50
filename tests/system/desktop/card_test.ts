/** `wonderd show --svg`, as Chromium draws and prints it. */
import assert from "node:assert/strict";
import { drawingSvg } from "../../../plugins/lib/picture/svg.ts";
import { startBrowser } from "../../../scripts/rig/browser.ts";
import { Sandbox } from "../../support/cli.ts";
import { buttonsIn, everyDrawing, hugeKeymap } from "../../support/drawings.ts";

/** A little more than the print dialog's own. */
const MARGIN = { top: "11mm", right: "11mm", bottom: "11mm", left: "11mm" };
const DRAWINGS = everyDrawing();

function open(page, svg) {
  return page.goto(`data:image/svg+xml,${encodeURIComponent(svg)}`);
}

async function sheetsOf(page, format) {
  const pdf = new TextDecoder("latin1").decode(await page.pdf({ format, margin: MARGIN }));
  return pdf.match(/\/Type\s*\/Page\b/g).length;
}

Deno.test("the card of the largest remote, and of the longest that a user may draw, prints on one sheet", async () => {
  using sandbox = new Sandbox({ "k/huge.toml": hugeKeymap() });
  await using chromium = await startBrowser();
  const page = await chromium.browser.newPage();
  const [largest] = DRAWINGS.toSorted((a, b) => buttonsIn(b.drawing).length - buttonsIn(a.drawing).length);
  for (const args of [`${largest.layout} --preset auto --app firefox`, "huge --keymaps k"]) {
    const { stdout, stderr } = await sandbox.run(`show ${args} --svg`);
    assert.match(stdout, /^<svg/, stderr);
    await open(page, stdout);
    assert.deepEqual([await sheetsOf(page, "A4"), await sheetsOf(page, "Letter")], [1, 1], args);
  }
  await open(
    page,
    `<svg xmlns="http://www.w3.org/2000/svg" width="600" height="1400"><rect height="1400" width="9"/></svg>`,
  );
  assert.equal(await sheetsOf(page, "A4"), 2, "a picture that is too long must show in the count");
});

Deno.test("in a real font, no words on a card run into others or off the sheet", async () => {
  await using chromium = await startBrowser();
  const page = await chromium.browser.newPage();
  for (const { title, drawing } of DRAWINGS) {
    const faults = await page.evaluate((svg) => {
      document.body.innerHTML = svg;
      const sheet = document.querySelector("svg").getBoundingClientRect();
      const meanings = Array.from(
        document.querySelectorAll("g[font-size]"),
        (meaning) => ({ text: meaning.textContent, box: meaning.getBoundingClientRect() }),
      );
      const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return {
        count: meanings.length,
        astray: meanings.filter(({ box }) =>
          box.right > sheet.right || box.bottom > sheet.bottom ||
          meanings.some((other) => other.box !== box && meet(box, other.box))
        ).map(({ text }) => text),
      };
    }, drawingSvg(drawing, title));
    assert.deepEqual(faults, { count: buttonsIn(drawing).length, astray: [] }, title);
  }
});
