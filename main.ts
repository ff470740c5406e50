import type { App } from "./core/cli/app.ts";
import { main } from "./core/cli/main.ts";
import { PRESETS } from "./keymaps/presets.ts";
import { atiRemote } from "./plugins/devices/ati_remote/plugin.ts";
import { atiRemote2 } from "./plugins/devices/ati_remote2/plugin.ts";
import { linux } from "./plugins/linux/platform.ts";
import { exec } from "./plugins/outputs/exec.ts";
import { lircd } from "./plugins/outputs/lircd/plugin.ts";
import { stdout } from "./plugins/outputs/stdout.ts";
import { uinput } from "./plugins/outputs/uinput/plugin.ts";
import { xdotool } from "./plugins/outputs/xdotool/plugin.ts";

export const app: App = {
  devices: [atiRemote, atiRemote2],
  outputs: [uinput, xdotool, lircd, stdout, exec],
  defaultOutputs: { run: ["uinput", "exec"], replay: ["stdout"] },
  presets: PRESETS,
  platform: linux,
};

if (import.meta.main) await main(app);
