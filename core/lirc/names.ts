import { buttonNameFault } from "../keymap/read_layout.ts";

/** What people call buttons in lircd.conf files, without case or separators, by our name for each. */
const SYNONYMS: Readonly<Record<string, string>> = {
  volume_up: "vol+ volume+ volup volplus",
  volume_down: "vol- volume- voldown voldn volminus",
  channel_up: "ch+ chan+ channel+ chup chanup chplus",
  channel_down: "ch- chan- channel- chdown chandown chdn chminus",
  fast_forward: "ff ffw ffwd fwd fastfwd forward >>",
  rewind: "rew rwd backward <<",
  record: "rec",
  previous: "prev skipback skipleft skipprev",
  next: "skipforward skipfwd skipright skipnext",
  power: "onoff on/off standby on/standby",
  guide: "epg",
  text: "teletext txt videotext",
  photos: "photo pictures images",
  music: "audio",
  web: "www",
  enter: "ent",
  tv: "livetv",
  recordings: "rectv recordedtv",
  resize: "max maximize fullscreen",
  star: "* asterisk numericstar",
  hash: "# pound numericpound",
};

function squeeze(name: string): string {
  // A hyphen separates words, unless it ends the name and so is a minus.
  return name.replace(/_|-(?=.)/g, "");
}

/** Returns what gives a LIRC button the name that it has on our remotes, so that the presets bind it. */
export function namer(known: readonly string[]): (lircName: string) => string | undefined {
  const common = new Map([
    ...Object.entries(SYNONYMS).flatMap(([ours, theirs]) =>
      theirs.split(" ").map((name) => [name, ours] as const)
    ),
    ...known.map((name) => [squeeze(name), name] as const),
  ]);
  return (lircName) => {
    const bare = lircName.toLowerCase().replace(/^key_/, "").replace(/^(numeric|num)_?(?=\d$)/, "");
    const plain = bare.replace(/\+$/, "_plus").replace(/-$/, "_minus").replace(/[^\p{L}\p{N}]+/gu, "_")
      .replace(/^_|_$/g, "");
    return common.get(squeeze(bare)) ?? (buttonNameFault(plain) ? undefined : plain);
  };
}
