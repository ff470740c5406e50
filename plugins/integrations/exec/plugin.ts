import type { IntegrationPlugin } from "../../../core/integration.ts";
import { CHECKS } from "../../lib/doctor/checks.ts";
import { open } from "./actions/open.ts";
import { run } from "./actions/run.ts";
import { url } from "./actions/url.ts";
import { openOutput } from "./output.ts";

/** The programs and commands that buttons start. */
export const exec: IntegrationPlugin = {
  kind: "integration",
  name: "exec",
  provides: (services) => [
    open,
    url,
    run,
    { kind: "output", name: "exec", open: (context) => openOutput(context, services) },
  ],
  offers: [CHECKS.offer(() => import("./checks.ts"))],
};
