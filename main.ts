import type { App } from "./core/app.ts";
import { main } from "./core/cli/main.ts";
import { PRESETS, REMOTES } from "./keymaps/presets.ts";
import { kodi as kodiAction } from "./plugins/integrations/kodi/action.ts";
import { media } from "./plugins/integrations/mpris/action.ts";
import { notify as notifyAction } from "./plugins/integrations/notify/action.ts";
import { open } from "./plugins/integrations/exec/actions/open.ts";
import { run as runAction } from "./plugins/integrations/exec/actions/run.ts";
import { url } from "./plugins/integrations/exec/actions/url.ts";
import { atiRemote } from "./plugins/devices/ati_remote/plugin.ts";
import { atiRemote2 } from "./plugins/devices/ati_remote2/plugin.ts";
import { generic } from "./plugins/devices/generic/plugin.ts";
import { gnome } from "./plugins/integrations/gnome/windows.ts";
import { kodi } from "./plugins/integrations/kodi/windows.ts";
import { kwin } from "./plugins/integrations/kwin/windows.ts";
import { wlroots } from "./plugins/integrations/wlroots/windows.ts";
import { x11 } from "./plugins/integrations/x11/windows.ts";
import { evdev } from "./plugins/inputs/evdev/plugin.ts";
import { usb } from "./plugins/inputs/usb/plugin.ts";
import { exec } from "./plugins/integrations/exec/output.ts";
import { lircd } from "./plugins/integrations/lircd/output.ts";
import { mpris } from "./plugins/integrations/mpris/output.ts";
import { notify } from "./plugins/integrations/notify/output.ts";
import { stdout } from "./plugins/outputs/stdout.ts";
import { uinput } from "./plugins/outputs/uinput/plugin.ts";
import { xdotool } from "./plugins/outputs/xdotool/plugin.ts";

export const app: App = {
  commands: {
    run: async () => (await import("./plugins/commands/run.ts")).run,
    replay: async () => (await import("./plugins/commands/replay.ts")).replay,
    record: async () => (await import("./plugins/commands/record.ts")).record,
    check: async () => (await import("./plugins/commands/check.ts")).check,
    show: async () => (await import("./plugins/commands/show/plugin.ts")).show,
    edit: async () => (await import("./plugins/commands/edit/plugin.ts")).edit,
    learn: async () => (await import("./plugins/commands/learn/plugin.ts")).learn,
    import: async () => (await import("./plugins/commands/import/plugin.ts")).importLirc,
    ctl: async () => (await import("./plugins/commands/ctl.ts")).ctl,
    devices: async () => (await import("./plugins/commands/devices.ts")).devices,
    doctor: async () => (await import("./plugins/commands/doctor.ts")).doctor,
    setup: async () => (await import("./plugins/commands/setup/plugin.ts")).setup,
    completions: async () => (await import("./plugins/commands/completions.ts")).completions,
    manual: async () => (await import("./plugins/commands/manual.ts")).manual,
  },
  inputs: [usb, evdev],
  devices: [atiRemote, atiRemote2, generic],
  actions: [open, url, runAction, media, notifyAction, kodiAction],
  focus: [wlroots, kwin, gnome, x11, kodi],
  outputs: [uinput, xdotool, lircd, stdout, exec, mpris, notify],
  defaultOutputs: { live: ["uinput", "exec", "mpris", "notify"], replay: ["stdout"] },
  presets: PRESETS,
  remotes: REMOTES,
};

if (import.meta.main) await main(app);
