import { type App, assemble } from "./core/app.ts";
import { main } from "./core/cli/main.ts";
import { PRESETS, REMOTES } from "./keymaps/presets.ts";
import { atiRemote } from "./plugins/devices/ati_remote/plugin.ts";
import { atiRemote2 } from "./plugins/devices/ati_remote2/plugin.ts";
import { generic } from "./plugins/devices/generic/plugin.ts";
import { evdev } from "./plugins/inputs/evdev/plugin.ts";
import { usb } from "./plugins/inputs/usb/plugin.ts";
import { stdout } from "./plugins/outputs/stdout.ts";
import { uinput } from "./plugins/outputs/uinput/plugin.ts";
import { xdotool } from "./plugins/outputs/xdotool/plugin.ts";

export const app: App = assemble({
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
  outputs: [uinput, xdotool, stdout],
  // Where several can tell the same, the earlier is preferred.
  integrations: [
    (await import("./plugins/integrations/control/plugin.ts")).control,
    (await import("./plugins/integrations/logind/plugin.ts")).logind,
    (await import("./plugins/integrations/lockers/plugin.ts")).lockers,
    (await import("./plugins/integrations/wlroots/plugin.ts")).wlroots,
    (await import("./plugins/integrations/kwin/plugin.ts")).kwin,
    (await import("./plugins/integrations/gnome/plugin.ts")).gnome,
    (await import("./plugins/integrations/x11/plugin.ts")).x11,
    (await import("./plugins/integrations/focus/plugin.ts")).focus,
    (await import("./plugins/integrations/keyboard/plugin.ts")).keyboard,
    (await import("./plugins/integrations/lircd/plugin.ts")).lircd,
    (await import("./plugins/integrations/exec/plugin.ts")).exec,
    (await import("./plugins/integrations/mpris/plugin.ts")).mpris,
    (await import("./plugins/integrations/notify/plugin.ts")).notify,
    (await import("./plugins/integrations/kodi/plugin.ts")).kodi,
  ],
  defaultOutputs: { live: ["uinput", "exec", "mpris", "notify"], replay: ["stdout"] },
  presets: PRESETS,
  remotes: REMOTES,
});

if (import.meta.main) await main(app);
