/** Reads the channel and mode filters, for the command line and `ctl` alike. */
import { CHANNELS, hardwareModesOf, pluginLayouts } from "../layout.ts";
import { UsageError } from "../messages/errors.ts";
import { unknown } from "../messages/suggest.ts";
import { quote } from "../messages/words.ts";
import type { DevicePlugin } from "../plugin.ts";

export function parseChannel(word: string): number {
  if (/^\d+$/.test(word) && CHANNELS.includes(Number(word))) return Number(word);
  throw new UsageError(`${quote(word)} is not a channel; channels are numbered from 1 to ${CHANNELS.length}`);
}

/** Each word is a channel, a range such as `1-4`, or `all`. */
export function parseChannels(words: readonly string[]): Set<number> {
  return new Set(words.flatMap((word) => {
    if (word === "all") return CHANNELS;
    const [first = 0, last = first] = (/^(\d+)-(\d+)$/.exec(word)?.slice(1) ?? [word]).map(parseChannel);
    return CHANNELS.slice(Math.min(first, last) - 1, Math.max(first, last));
  }));
}

/** Undefined accepts all. */
export function parseModes(
  words: readonly string[],
  devices: Iterable<DevicePlugin>,
): Set<string> | undefined {
  const known = ["all", ...pluginLayouts(devices).flatMap(hardwareModesOf)];
  for (const word of words) {
    if (!known.includes(word)) throw new UsageError(unknown("hardware mode", word, known));
  }
  return words.includes("all") ? undefined : new Set(words);
}
