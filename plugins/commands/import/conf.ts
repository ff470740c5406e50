/** Reads the structure of a lircd.conf. What its numbers mean is left to the conversion. */

export interface ConfCode {
  readonly line: number;
  readonly name: string;
  readonly values: readonly string[];
}

export interface ConfRemote {
  readonly line: number;
  /** By lower-case name: `name`, `bits`, `pre_data` and so on. */
  readonly settings: Map<string, readonly string[]>;
  readonly codes: ConfCode[];
  /** Why it cannot be converted, where the structure alone tells. */
  fault?: string;
}

export interface Conf {
  readonly remotes: readonly ConfRemote[];
  /** Lines outside any remote. */
  readonly strays: readonly { readonly line: number; readonly text: string }[];
}

const UNFINISHED = "it has no `end remote`";

export function parseConf(text: string): Conf {
  const remotes: ConfRemote[] = [];
  const strays: { line: number; text: string }[] = [];
  let remote: ConfRemote | undefined;
  let section: string | undefined;

  text.split("\n").forEach((source, index) => {
    const line = index + 1;
    // A button may be named `#`, which only a code after it tells from a comment.
    const isHashButton = section === "codes" && /^\s+#\s+0x[\da-f]+\s*$/i.test(source);
    const [first = "", ...rest] = (isHashButton ? source : source.replace(/(^|\s)#.*/s, "")).trim().split(
      /\s+/,
    );
    const [keyword, subject = ""] = [first.toLowerCase(), rest[0]?.toLowerCase()];
    if (first === "") return;
    if (keyword === "begin" && subject === "remote") {
      if (remote) remote.fault = UNFINISHED;
      remote = { line, settings: new Map(), codes: [] };
      remotes.push(remote);
      section = undefined;
    } else if (!remote) {
      strays.push({ line, text: source.trim() });
    } else if (keyword === "end" && subject === "remote") {
      remote = undefined;
      section = undefined;
    } else if ((keyword === "begin" || keyword === "end") && /^(raw_)?codes$/.test(subject)) {
      section = keyword === "begin" ? subject : undefined;
      if (section === "raw_codes") remote.fault = "it holds raw infrared timings, not radio codes";
    } else if (section === "codes") {
      remote.codes.push({ line, name: first, values: rest });
    } else if (!section) {
      remote.settings.set(keyword, rest);
    }
  });
  if (remote) remote.fault = UNFINISHED;
  return { remotes, strays };
}
