/** How the page arranges its list of actions. Each action declares its own label, group and keywords. */
import type { Listing } from "../../../core/keymap/model.ts";

/** For the programs whose names do not simply take a capital. */
export const PROGRAM_TITLES: ReadonlyMap<string, string> = new Map([
  ["browser", "Web browsers"],
  ["mpv", "mpv"],
  ["vlc", "VLC"],
]);

/** The order of the groups that actions name. Any other group comes after these. */
export const GROUP_ORDER: readonly string[] = [
  "Often wanted",
  "Playing",
  "Sound and picture",
  "Getting around",
  "Places in a media centre",
  "Programs and the computer",
  "Pointer and typing",
  "Modes",
  "Keys, commands and sequences",
];

/** These named actions and verbs stand in the first group as well as in their own. */
export const OFTEN_WANTED: readonly string[] =
  "subtitles play_pause volume_up volume_down full_screen open url suspend".split(" ");

const MOUSE = { group: "Pointer and typing", keywords: "mouse" };

/** Offers that are a verb with a field filled in. */
export const READY_MADE: readonly (Listing & { label: string; verb: string; value: string })[] = [
  { label: "Left click", verb: "key", value: "BTN_LEFT", ...MOUSE },
  { label: "Right click", verb: "key", value: "BTN_RIGHT", ...MOUSE },
  { label: "Double click", verb: "double_click", value: "BTN_LEFT", ...MOUSE },
  { label: "Drag until the next press", verb: "latch", value: "BTN_LEFT", ...MOUSE },
  { label: "Leave the mode", verb: "mode", value: "default", group: "Modes" },
];
