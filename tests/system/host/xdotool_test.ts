import assert from "node:assert/strict";
import { until } from "../../../scripts/rig/wait.ts";
import { capture, liveReplay, Sandbox } from "../../support/cli.ts";

/** An X server of the test's own, with xev as its client. */
async function desktop(sandbox) {
  const server = sandbox.program(["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp"]);
  const env = { DISPLAY: `:${(await until("Xvfb", () => /\d+\n/.exec(server.stdout)))[0].trim()}` };
  const client = sandbox.program(["xev", "-root", "-event", "keyboard", "-event", "mouse"], { env });
  const xdotool = (...args) => sandbox.program(["xdotool", ...args], { env }).finish();
  await until("xev", async () => await xdotool("key", "Pause") && /KeyRelease/.test(client.stdout));
  let seen = "";
  return {
    env,
    xdotool,
    /** Waits until the client has seen exactly these events since the last call. */
    async sees(expected) {
      await until(() => `${expected}\nbut saw: ${seen}`, () => {
        const events = [
          ...client.stdout.matchAll(
            /^(Key|Button)(Press|Release) event[^]*?(?:keysym \w+, (\w+)\)|button (\d+))/gm,
          ),
        ];
        seen = events.filter(([, , , key]) => key !== "Pause").map(([, , state, key, button]) =>
          (state === "Press" ? "+" : "-") + (key ?? button)
        ).join(" ").replace(/\+(\w+) -\1\b/gi, "$1");
        return seen === expected;
      });
      client.stdout = "";
    },
    async [Symbol.asyncDispose]() {
      await client.stop();
      await server.stop();
    },
  };
}

const KEYMAP = `[keys]
pad = "pointer"
a = "esc"
b = "ctrl+q"
c = { text = "y$'" }
d = { scroll = "down", notches = 2 }
e = "KEY_NUMERIC_1"
f = "KEY_TV"
tv = "KEY_CHANNELUP"`;

Deno.test("an X client gets keys, chords, text, repeats, buttons, scrolling and motion", async () => {
  const input =
    "0 tap a, 300 tap b, 600 tap c, 900 tap d, 1200 tap e, 1500 tap f, 1800 tap f, 2100 hold volume_up 520, 3000 down mouse_right, 3100 pad up-left 176, 3400 up mouse_right";
  using sandbox = new Sandbox({
    "k/a.toml": KEYMAP,
    "a.cap": capture(input),
    "high.cap": capture("0 tap tv"),
  });
  await using x = await desktop(sandbox);
  await x.xdotool("mousemove", "100", "100");
  const { code, stderr } = await sandbox.run("replay a.cap --keymaps k --output xdotool", { env: x.env });
  assert.equal(code, 0);
  assert.equal(stderr.match(/no keysym for KEY_TV/g).length, 1);
  await x.sees(
    `Escape +Control_L q -Control_L y +Shift_L +dollar -Shift_L -4 apostrophe 5 5 1 ${
      Array(3).fill("XF86AudioRaiseVolume").join(" ")
    } 3`,
  );
  assert.match((await x.xdotool("getmouselocation")).stdout, /^x:93 y:93 /);
  await sandbox.run("replay high.cap --keymaps k --output xdotool", { env: x.env });
  await x.sees("XF86ChannelUp");
});

Deno.test("one xdotool serves all events and is restarted if it dies; killing wonderd leaves no button down", async () => {
  using sandbox = new Sandbox();
  await using x = await desktop(sandbox);
  await using wonderd = await liveReplay(sandbox, "--output xdotool", { env: x.env });
  const xdotools = async () =>
    (await sandbox.program(["pgrep", "-x", "-P", String(wonderd.child.pid), "xdotool"]).finish()).stdout;
  const first = await xdotools();
  await wonderd.feed("0 tap a, 300 down mouse_left");
  await x.sees("a +1");
  assert.equal(await xdotools(), first);
  Deno.kill(Number(first), "SIGKILL");
  await wonderd.says(/xdotool ended/);
  await wonderd.feed("0 up mouse_left, 300 tap b, 600 down mouse_right");
  await x.sees("-1 b +3");
  wonderd.child.kill("SIGKILL");
  await x.sees("-3");
});

Deno.test("a missing program, a missing or wrong display, and Wayland each get their message", async () => {
  using sandbox = new Sandbox({ "a.cap": capture("0 tap a") });
  for (
    const [env, pattern] of [
      [{ DISPLAY: ":0", PATH: sandbox.root }, /xdotool is not installed; run `sudo apt install xdotool`/],
      [{}, /DISPLAY is not set/],
      [{ DISPLAY: "nonsense" }, /cannot open the display "nonsense"/],
      [{ WAYLAND_DISPLAY: "wayland-0" }, /Wayland session.*--output uinput/],
    ]
  ) {
    const { code, stderr } = await sandbox.run("replay a.cap --output xdotool", { env });
    assert.equal(code, 1);
    assert.match(stderr, pattern);
  }
});
