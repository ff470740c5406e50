import { note } from "./tally.js";

export default { kind: "output", name: "mpris", open: ({ on }) => void on("media", (event) => note("mpris", event)) };
