import { note } from "./tally.js";

export default {
  kind: "action",
  name: "lamp",
  label: "Switch a lamp",
  options: { "lamp-room": { value: "ROOM", summary: "where the lamp is" } },
  fields: {
    lamp: { type: "choice", label: "State", choices: ["on", "off"] },
    level: { type: "number", label: "Level", default: 5, min: 1, max: 9 },
    fade: { type: "time", label: "Fade", default: 0 },
    quiet: { type: "boolean", label: "Quiet", default: false },
  },
  words: ({ lamp }) => `Lamp ${lamp}`,

  open({ options, replaying, isLocked, desktop }) {
    return (args, { button }) => {
      note("lamp", [args, button, options.get("lamp-room"), replaying, isLocked(), desktop().switchesWindows]);
    };
  },
};
