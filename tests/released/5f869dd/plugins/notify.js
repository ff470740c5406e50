import { note } from "./tally.js";

export default { kind: "output", name: "notify", open: ({ on }) => void on("notify", (event) => note("notify", event)) };
