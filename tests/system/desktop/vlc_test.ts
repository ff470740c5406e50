import assert from "node:assert/strict";
import { until } from "../../../scripts/rig/wait.ts";
import { Desktop } from "../../support/desktop.ts";
import {
  assertCoversRemoteWonder,
  between,
  judge,
  reaches,
  remoteFor,
} from "../../support/players/buttons.ts";
import { startVlc } from "../../support/players/vlc.ts";

/** The object and the variable behind each part of the state. */
const VARIABLES = {
  rate: "playlist(), 'rate'",
  mute: "vlc.object.aout(), 'mute'",
  fullscreen: "vout(), 'fullscreen'",
  aspect: "vout(), 'aspect-ratio'",
  subtitles: "input(), 'spu-es'",
  audio: "input(), 'audio-es'",
  recording: "input(), 'record'",
};

/** The second file, playing at 650 seconds in its fourth chapter. */
const USUAL = {
  file: "2.mkv",
  status: "playing",
  time: 650,
  volume: 50,
  rate: 1,
  mute: false,
  fullscreen: false,
  aspect: "",
  subtitles: 3,
  audio: 1,
  recording: false,
};

/** What VLC draws on the picture shows only in the number of the last hotkey that it carried out. */
const POSITION = { hotkey: 27 };
const CONTROLS = { hotkey: 65 };
const CONTEXT_MENU = { hotkey: 108 };
const ACTIVATE = { hotkey: 13 };

/** The film plays on while it is looked at. */
const at = (seconds) => ({ time: between(seconds - 2, seconds + 15) });

/** Each file and sound track has a stream of its own in PulseAudio, and so a volume of its own. */
const NEW_FILE = { ...at(0), volume: () => true };

const CASES = [
  ["tap play", { status: "playing" }, { status: "paused" }],
  ["tap play", {}],
  ...["tap pause", "hold pause 1000", "tap ok", "tap select"].map((press) => [press, { status: "paused" }]),
  ["tap pause", { status: "playing" }, { status: "paused" }],
  ["hold ok 1000", ACTIVATE],
  ...["left", "1"].map((button) => [`tap ${button}`, { time: between(639, 648) }]),
  ...["right", "3"].map((button) => [`tap ${button}`, { time: between(660, 675), hotkey: (id) => id > 0 }]),
  ...["rewind", "4"].map((button) => [`tap ${button}`, at(590)]),
  ...["fast_forward", "6"].map((button) => [`tap ${button}`, at(710)]),
  ["tap 7", at(470)],
  ["tap 9", at(830)],
  ["hold right 1500", { time: between(680, 740) }],
  ...["tap channel_up", "hold channel_up 1000", "tap end"].map((press) => [press, at(800)]),
  ...["channel_down", "top"].map((button) => [`tap ${button}`, at(600)]),
  ["tap next", { file: "3.mkv", ...NEW_FILE }],
  ["tap previous", { file: "1.mkv", ...NEW_FILE }],
  ...["volume_up", "up"].map((button) => [`tap ${button}`, { volume: 55 }]),
  ...["volume_down", "down"].map((button) => [`tap ${button}`, { volume: 45 }]),
  ["hold volume_up 2000", { volume: between(75, 90) }],
  ["tap mute", { mute: true }],
  ["tap 2", { rate: between(1.09, 1.11) }],
  ["tap 8", { rate: between(0.89, 0.91) }],
  ["tap 5", { rate: 1 }, { rate: 1.5 }],
  ...["resize", "tv"].map((button) => [`tap ${button}`, { fullscreen: true }]),
  ["tap check", { fullscreen: false }, { fullscreen: true }],
  ["tap a", { subtitles: -1 }],
  ["tap b", { subtitles: 4 }],
  ["tap c", { aspect: "16:9" }],
  ["tap e", { snapshots: 1 }],
  ["tap f", { audio: 2, volume: NEW_FILE.volume }],
  ["tap record", { recording: true }],
  ...["timer", "playing", "web", "d", "0"].map((button) => [`tap ${button}`, POSITION]),
  ...["menu", "book", "dvd"].map((button) => [`tap ${button}`, CONTROLS]),
  ["tap hand", CONTEXT_MENU],
];

function observe({ lua }, desktop) {
  const variables = Object.entries(VARIABLES).map(([name, variable]) => `${name} = get(${variable})`);
  const snapshots = () =>
    [...Deno.readDirSync(desktop.root)].filter(({ name }) => name.startsWith("vlcsnap"));
  const program = {
    usual: USUAL,
    state: async () => ({
      snapshots: snapshots().length,
      ...await lua(`{ ${variables}, status = vlc.playlist.status(), time = (get(input(), 'time') or 0) / 1e6,
        file = vlc.input.item() and vlc.input.item():name(), volume = math.floor(vlc.volume.get() / 2.56 + 0.5),
        hotkey = get(vlc.object.libvlc(), 'key-action') }`.replaceAll("\n", "")),
    }),
    async reset(wanted) {
      const { file, status, mute } = await program.state();
      if (file !== wanted.file) await lua(file < wanted.file ? "vlc.playlist.next()" : "vlc.playlist.prev()");
      else if (status !== "playing") await lua("vlc.playlist.play()");
      await reaches(program, {
        file: wanted.file,
        status: "playing",
        aspect: (value) => value !== undefined,
      });
      // Only its hotkey mutes VLC from outside.
      if (mute) await desktop.output("xdotool", "key", "m");
      for (const [name, variable] of Object.entries(VARIABLES).filter(([name]) => name !== "mute")) {
        const value = JSON.stringify(wanted[name]);
        await lua(`get(${variable}) ~= ${value} and set(${variable}, ${value})`);
      }
      await lua(`{ vlc.volume.set(${wanted.volume * 2.56}), set(input(), 'time', ${wanted.time * 1e6}) }`);
      await lua("set(vlc.object.libvlc(), 'key-action', 0)");
      if (wanted.status === "paused") await lua("vlc.playlist.pause()");
      for (const { name } of snapshots()) Deno.removeSync(desktop.path(name));
      const start = { ...wanted, ...at(wanted.time), snapshots: 0 };
      await reaches(program, start);
      return start;
    },
  };
  return program;
}

Deno.test("VLC does the right thing for each button", async (test) => {
  assertCoversRemoteWonder(CASES, "stop", "power");
  await using desktop = new Desktop();
  await desktop.startX();
  const vlc = await startVlc(desktop);
  const press = await remoteFor(desktop, "--preset vlc --output xdotool");
  const program = observe(vlc, desktop);
  await judge(test, program, press, CASES);

  await press("tap check");
  await press("tap stop");
  await reaches(program, { status: "stopped" });
  await press("tap power");
  await vlc.program.child.stdin.close();
  assert.equal((await until("VLC to end", () => vlc.program.status)).code, 0);
});
