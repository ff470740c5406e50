import type { App } from "../../../core/app.ts";
import { sessionOptions } from "../../../core/daemon/option_specs.ts";
import type { OptionSpecs } from "../../../core/options.ts";

export const SOCKET_OPTION: OptionSpecs = { socket: { value: "PATH", summary: "use this control socket" } };

/** What shapes a running wonderd. */
export function daemonOptions(app: App): OptionSpecs {
  return { ...sessionOptions(app), ...SOCKET_OPTION };
}
