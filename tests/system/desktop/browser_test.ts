import assert from "node:assert/strict";
import { until } from "../../../scripts/rig/wait.ts";
import { liveReplay } from "../../support/cli.ts";
import { Desktop } from "../../support/desktop.ts";
import { startMpv } from "../../support/players/mpv.ts";

/** A site with a search, one film, and a player that takes the usual keys. Each page tells the test what it shows. */
function site(film) {
  const seen = { state: "" };
  const tell = `const tell = (state) => fetch("/tell?" + encodeURIComponent(state));`;
  const pages = {
    "/": () => `<script>${tell} onpageshow = () => tell("start")</script>`,
    "/search": (query) =>
      `<a href="/film">film</a><div style="height: 300vh"></div>
      <script>${tell} onpageshow = () => tell("results for " + ${
        JSON.stringify(query)
      }); onscroll = () => tell("scrolled")</script>`,
    "/film": () =>
      `<video src="/film.webm" controls loop></video><script>${tell}
      const video = document.querySelector("video");
      video.onloadeddata = () => (video.focus(), tell("film"));
      video.onplay = video.onpause = (event) => tell(event.type);
      onkeydown = ({ key }) => void (key === "f" && video.requestFullscreen());
      document.onfullscreenchange = () => tell(document.fullscreenElement ? "full screen" : "window");
      </script>`,
  };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname, search, searchParams } = new URL(request.url);
    if (pathname === "/tell") seen.state = decodeURIComponent(search.slice(1));
    if (pathname === "/film.webm") return new Response(film);
    return new Response(pages[pathname]?.(searchParams.get("q")), {
      headers: { "content-type": "text/html" },
    });
  });
  return { server, seen, url: `http://127.0.0.1:${server.addr.port}` };
}

Deno.test("with auto and only the remote: from mpv to a browser, search for a film, play it full screen, and come back", async () => {
  await using desktop = new Desktop();
  await desktop.output(..."ffmpeg -v error -f lavfi -i color=gray:s=160x120:r=5:d=30 film.webm".split(" "));
  const { server, seen, url } = site(Deno.readFileSync(desktop.path("film.webm")));
  await using _server = server;
  const search = { short_name: "site", keyword: "site", url: `${url}/search?q={searchTerms}` };
  desktop.write(
    "profile/Default/Preferences",
    JSON.stringify({ default_search_provider_data: { template_url_data: search } }),
  );
  await desktop.startX("fr");
  const flags =
    `--user-data-dir=profile --no-first-run --no-default-browser-check --disable-gpu --disable-background-networking
    --disable-component-update --disable-sync --password-store=basic --start-maximized`;
  await desktop.app(["chromium", ...flags.split(/\s+/), url]);
  const shows = (state) => until(() => `${state}, not ${seen.state}`, () => seen.state === state);
  await shows("start");
  await desktop.focused("chromium");
  const mpv = await startMpv(desktop);
  const mpvPaused = (paused) =>
    until(`mpv's pause: ${paused}`, async () => await mpv.call("get_property", "pause") === paused);

  const wonderd = await liveReplay(
    desktop,
    "--preset auto --focus auto --output xdotool,stdout --format text --events focus",
  );
  await wonderd.feed("0 tap ok");
  await mpvPaused(true);
  await wonderd.feed("0 hold tv 700");
  await wonderd.says(/focus Chromium\n$/i);
  // "a b", with a wrong letter deleted.
  await wonderd.feed(
    "0 tap web, 1500 tap 2, 2000 tap 0, 2500 tap 9, 3000 tap check, 3500 tap 2, 3900 tap 2, 4500 tap ok",
  );
  for (
    const [input, state] of [
      ["", "results for a b"],
      ["0 tap channel_down", "scrolled"],
      ["0 tap hand, 700 tap ok", "film"],
      ["0 tap play", "play"],
      ["0 hold resize 700", "full screen"],
      ["1000 tap play", "pause"],
      ["0 tap stop", "window"],
    ]
  ) {
    if (input) await wonderd.feed(input);
    await shows(state);
  }
  await wonderd.feed("500 tap check");
  await until(() => `the results, not ${seen.state}`, () => /results|scrolled/.test(seen.state));
  await wonderd.feed("0 tap tv");
  await wonderd.says(/focus mpv\n$/);
  await wonderd.feed("0 tap play");
  await mpvPaused(false);
  assert.equal(wonderd.stderr, "");
});
