/** `deno task pictures`: makes the README's pictures. With a folder, it also puts there each layout in each theme and width. */
import { resolve } from "node:path";
import type { Page } from "puppeteer-core";
import { modelsOf } from "../core/daemon/keymap_settings.ts";
import { saveFile } from "../core/io/write.ts";
import { pluginLayouts } from "../core/layout.ts";
import { app } from "../main.ts";
import { startBrowser } from "./rig/browser.ts";
import { HOST_WONDERD, Program, succeed } from "./rig/program.ts";

const KEYMAP = `[keys]
tv = { open = ["kodi"] }
power = { tap = "inherit", hold = { do = "suspend" } }
`;

const SCREENS = [[1920, 1080], [1280, 800], [390, 800]] as const;

const home = Deno.makeTempDirSync({ prefix: "wonderd-" });
const wonderd = [...HOST_WONDERD.slice(0, -1), resolve(HOST_WONDERD.at(-1)!)];
const options = { cwd: home, env: { XDG_RUNTIME_DIR: home } };
const settings = "--preset auto --keyboard us --keymaps keymaps".split(" ");
saveFile(`${home}/keymaps/mine.toml`, KEYMAP, { replace: false });
Deno.writeTextFileSync(
  "docs/images/remote.svg",
  await succeed([...wonderd, "show", "remote-wonder", "--svg", ...settings], options),
);

// A replay stands in for the daemon.
await using daemon = new Program([
  ...wonderd,
  "replay",
  "-",
  "--realtime",
  "--socket",
  "control",
  ...settings,
], options);
await daemon.write("receiver 0bc7:0004\n0 focus kodi\n");
await daemon.says(/focus/);
await using chromium = await startBrowser();

/** Opens the page of `wonderd edit` with these arguments, for as long as `use` takes. */
async function visit(args: readonly string[], use: (page: Page) => Promise<void>): Promise<void> {
  await using editor = new Program(
    [...wonderd, "edit", ...args, "--no-open", "--socket", "control", ...settings],
    options,
  );
  await editor.says(/^http.*\n/);
  const page = await chromium.browser.newPage();
  await page.setViewport({ width: 1440, height: 960 });
  await page.goto(editor.stdout.trim());
  await page.waitForSelector("[data-button]");
  await use(page);
  await page.close();
}

await visit([], async (page) => {
  await page.locator("nav ::-p-text(VLC)").click();
  await page.locator("[data-button=e]").click();
  await page.locator("#panel ::-p-text(Full screen)").click();
  await page.waitForSelector(".notes li");
  // The picture is of the usual case, in which a receiver is plugged in.
  await page.evaluate('document.querySelector(".alarm")?.remove()');
  await page.screenshot({ path: "docs/images/edit.png" });
});

const [gallery] = Deno.args;
const layouts = [...pluginLayouts(app.devices).map(({ name }) => name), ...modelsOf(app).names];
for (const name of gallery ? layouts : []) {
  await visit([name], async (page) => {
    for (const value of ["light", "dark"]) {
      await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
      for (const [width, height] of SCREENS) {
        await page.setViewport({ width, height });
        await page.screenshot({ path: `${gallery}/${name}-${value}-${width}.png`, fullPage: true });
      }
    }
  });
}
Deno.removeSync(home, { recursive: true });
