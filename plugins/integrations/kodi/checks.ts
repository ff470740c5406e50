/** Whether a running Kodi gets the right presses, and can be spoken to. */
import type { KeymapStore } from "../../../core/keymap/store.ts";
import { fold, printable } from "../../../core/messages/words.ts";
import type { Finding } from "../../../core/plugin.ts";
import { within } from "../../../core/time/wait.ts";
import type { Examination, PlacedFinding } from "../../lib/doctor/checks.ts";
import { setUpFor } from "../../lib/service/setup_steps.ts";
import type { Kodi } from "./connection.ts";
import { KODI } from "./link.ts";
import { isKodi, kiosk, KODI_APP, runningKodi } from "./machine.ts";
import { namesOf, unknownToKodi } from "./named.ts";
import { eventsIn } from "../../lib/doctor/keymaps.ts";

const ANSWER_MS = 5000;
/** These have Kodi's buttons whatever is in front. */
const KODI_PRESETS: readonly string[] = ["kodi", "lirc"];
/** With these, the buttons are the user's own affair. */
const BARE_PRESETS: readonly string[] = ["kernel", "base", "none"];

function examineButtons({ invocation: { app, options }, daemon, store }: Examination): Finding {
  const { preset, files } = store;
  const follows = daemon
    ? Boolean(daemon.focus?.source) || isKodi(daemon.focus?.app)
    : options.get("focus") !== "off";
  const namesKodi = preset === app.presets.automatic ||
    store.keymaps.apps.matching({ app: KODI_APP, title: "" }).sections.some((section) =>
      section.preset === "kodi"
    );
  if (KODI_PRESETS.includes(preset) || (follows && namesKodi)) {
    return { status: "ok", text: `in Kodi, the buttons are Kodi's (preset ${preset})` };
  }
  const cause = namesKodi ? "wonderd does not see it" : `the preset is ${preset}`;
  return {
    status: BARE_PRESETS.includes(preset) || (!namesKodi && files.length > 0) ? "warning" : "failure",
    text: `Kodi has the screen, but ${cause}, so buttons such as Back and Power may not do what they say`,
    remedy: setUpFor(kiosk, daemon?.devices ?? options.all("device")),
  };
}

function examineLayout({ layout }: Kodi, { daemon, invocation, store }: Examination): Finding[] {
  const used = daemon?.keyboard ?? invocation.options.get("keyboard");
  if (!layout || !used || used === layout || store.preset === "lirc") return [];
  return [{
    status: "failure",
    text: `Kodi reads keys by the layout ${printable(layout)}, but wonderd sends them for ${printable(used)}`,
    remedy: `press a button, so that it asks again; if that does not help, leave out --keyboard, and ${
      setUpFor(kiosk, daemon?.devices ?? [])
    }`,
  }];
}

/** The user's lines that name something that this Kodi does not have. */
async function examineNames(store: KeymapStore): Promise<PlacedFinding[]> {
  const names = KODI.current && await within(ANSWER_MS, namesOf(KODI.current.call).catch(() => undefined));
  return eventsIn(store).flatMap(({ event, place }) => {
    const name = event.type === "action" && event.action === "kodi" && event.args["kodi"];
    if (typeof name !== "string" || !names || names.includes(fold(name))) return [];
    return {
      status: "failure",
      place,
      text: unknownToKodi(fold(name), names),
      remedy: "mend that line",
    };
  });
}

function examineReach(kodi: Kodi | undefined, { permits }: Examination): Finding {
  const lack = "so search, settings, media, notify and typing do not work there";
  const { text, remedy } = KODI.trouble;
  if (!kodi) return { status: "warning", text: `${text}, ${lack}`, remedy };
  if (permits?.includes("local") ?? true) return { status: "ok", text: "Kodi answers" };
  return {
    status: "warning",
    text: `the system service's sandbox keeps it from Kodi, ${lack}`,
    remedy: "run setup again with --kodi in place of --system, or on a desktop with --allow local",
  };
}

export async function check(examination: Examination): Promise<PlacedFinding[]> {
  const running = runningKodi();
  if (!running) return [];
  const kodi = await KODI.reach(ANSWER_MS);
  return [
    ...running.isAlone ? [examineButtons(examination)] : [],
    examineReach(kodi, examination),
    ...kodi ? examineLayout(kodi, examination) : [],
    ...await examineNames(examination.store),
  ];
}
