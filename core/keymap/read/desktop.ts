/** The actions and settings that concern other programs on the desktop. */
import { MEDIA_COMMANDS } from "../../events.ts";
import { unknown } from "../../messages/suggest.ts";
import { squeeze } from "../../messages/words.ts";
import { LIMITS } from "../limits.ts";
import type { Effect } from "../model.ts";
import { readCharacters } from "./characters.ts";
import { Reader } from "./reader.ts";
import type { Value } from "./toml.ts";

type Fields = Partial<Record<string, Value>>;

function readShortText(reader: Reader, value: Value): string | undefined {
  const text = readCharacters(reader, value);
  if (text === undefined) return undefined;
  if (text.trim() === "") return reader.error(value.at, "this is empty; fill it in or remove it");
  if (text.length <= LIMITS.textLength) return text;
  return reader.error(value.at, `this is more than ${LIMITS.textLength} characters; shorten it`);
}

/** A pattern for a window's class or title, or a list of them. */
export function readPatterns(reader: Reader, value: Value | undefined): string[] | undefined {
  const patterns = reader.list(value, (item) => readShortText(reader, item)?.trim());
  if (!value || !patterns || patterns.length <= LIMITS.patterns) return patterns;
  return reader.error(value.at, `this is more than ${LIMITS.patterns} patterns; join some with *`);
}

export function readNotify(reader: Reader, value: Value): Effect | undefined {
  const text = readShortText(reader, value);
  return text === undefined ? undefined : { kind: "notify", text };
}

/** A time that may have a sign. */
function readOffset(reader: Reader, value: Value): number | undefined {
  if (value.kind === "number") {
    const size = reader.milliseconds({ ...value, value: Math.abs(value.value) }, {
      least: 1,
      plausible: 500,
    });
    return size && size * Math.sign(value.value);
  }
  const [, sign, rest = ""] = /^\s*([-+]?)(.*)/s.exec(value.kind === "string" ? value.value : "")!;
  const size = reader.milliseconds({ kind: "string", at: value.at, value: rest }, { least: 1 });
  return size && (sign === "-" ? -size : size);
}

export function readMedia(reader: Reader, value: Value, { by, player }: Fields): Effect | undefined {
  const word = reader.word(value);
  if (word === undefined) return undefined;
  const command = MEDIA_COMMANDS.find((known) => squeeze(known) === squeeze(word));
  if (!command) return reader.error(value.at, unknown("media command", word, MEDIA_COMMANDS));
  if (command === "seek" && !by) {
    return reader.error(value.at, 'a seek needs a distance; add by = "10s" or by = "-10s"');
  }
  if (command !== "seek" && by) return reader.error(by.at, "only a seek has a distance; remove it");
  return {
    kind: "media",
    command,
    by: by && readOffset(reader, by),
    player: player && readShortText(reader, player)?.trim(),
  };
}
