import { reasonOf } from "../../../core/messages/errors.ts";
import { fold } from "../../../core/messages/words.ts";
import type { ActionPlugin } from "../../../core/plugin.ts";
import { KODI } from "./link.ts";
import { doNamed } from "./named.ts";

/** The names are Kodi's, and each version has more, so only Kodi can tell a wrong one. */
export const kodi: ActionPlugin<{ kodi: string }> = {
  kind: "action",
  name: "kodi",
  replaceable: true,
  label: "Tell Kodi",
  group: "Keys, commands and sequences",
  fields: { kodi: { type: "text", label: "Its action or window", example: "osd", max: 100 } },
  words: ({ kodi }) => `Kodi: ${fold(kodi)}`,
  fault: ({ kodi }) =>
    /^\w+$/.test(fold(kodi))
      ? undefined
      : 'Kodi takes the name of an action or a window, and no function; write one word, such as "osd" or "settings"',
  open({ log, options, replaying }) {
    const onlyPrints = replaying && options.all("output").every((name) => name === "stdout");
    return ({ kodi: name }, { button }) =>
      onlyPrints ||
      KODI.inTurn((call) => doNamed(call, fold(name))).catch((error) =>
        log.sparingly("kodi", `the button ${button} did nothing: ${reasonOf(error)}`)
      );
  },
};
