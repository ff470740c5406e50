import type { IntegrationPlugin } from "../../../core/integration.ts";
import { PLAYER } from "../../lib/desktop/player.ts";
import { media } from "./action.ts";
import { openOutput } from "./output.ts";

/** Media players, which need not be in front. */
export const mpris: IntegrationPlugin = {
  kind: "integration",
  name: "mpris",
  provides: (services) => [media, {
    kind: "output",
    name: "mpris",
    replaceable: true,
    open: (context) => openOutput(context, services(PLAYER)),
  }],
};
