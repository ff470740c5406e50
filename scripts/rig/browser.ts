/** Debian's Chromium without a screen, and without its own traffic. */
import { rmSync } from "node:fs";
import { Program } from "./program.ts";
import { until } from "./wait.ts";
import puppeteer, { type Browser } from "puppeteer-core";

const NOBODY = 65534;
const FLAGS =
  `--headless --disable-gpu --no-first-run --disable-background-networking --disable-component-update
  --disable-sync --password-store=basic --hide-scrollbars --remote-debugging-port=0`.split(/\s+/);

export async function startBrowser(): Promise<{ readonly browser: Browser } & AsyncDisposable> {
  const home = Deno.makeTempDirSync({ prefix: "wonderd-browser-" });
  // Its sandbox does not work for root.
  const user = Deno.uid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  Deno.chownSync(home, user.uid ?? null, user.gid ?? null);
  const env = {
    HOME: home,
    XDG_CONFIG_HOME: home,
    XDG_CACHE_HOME: home,
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
    DBUS_SYSTEM_BUS_ADDRESS: "disabled:",
  };
  const program = new Program(["chromium", ...FLAGS, `--user-data-dir=${home}/profile`], {
    ...user,
    env,
    cwd: home,
  });
  const [address] = await until(
    () => `Chromium: ${program.stderr}`,
    () => /ws:\S+(?=\s)/.exec(program.stderr),
  );
  const browser = await puppeteer.connect({ browserWSEndpoint: address });
  return {
    browser,
    async [Symbol.asyncDispose](): Promise<void> {
      await browser.close();
      await program.child.status;
      rmSync(home, { recursive: true, maxRetries: 10 });
    },
  };
}
