import { note } from "./tally.js";

export default {
  kind: "action",
  name: "kodi",
  label: "Tell another Kodi",
  fields: { kodi: { type: "number", label: "Which" } },
  words: ({ kodi }) => `Kodi ${kodi}`,
  open: () => ({ kodi }) => note("kodi", kodi),
};
