import type { IntegrationPlugin } from "../../../core/integration.ts";
import { output } from "./output.ts";

/** LIRC's socket, for the programs that listen to it. */
export const lircd: IntegrationPlugin = {
  kind: "integration",
  name: "lircd",
  provides: () => [output],
};
