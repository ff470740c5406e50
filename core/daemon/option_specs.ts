/** The options that several commands share. */
import type { App } from "../app.ts";
import type { OptionSpecs } from "../options.ts";

export const FORCE_OPTION: OptionSpecs = { force: { summary: "replace existing files" } };

export function keymapOptions({ presets }: App): OptionSpecs {
  return {
    keymaps: {
      value: "DIR",
      summary: "read keymaps from this folder, instead of /etc/wonderd/keymaps and ~/.config/wonderd/keymaps",
    },
    preset: {
      choices: Object.keys(presets.named),
      summary: "the built-in keymap that your own keymaps add to",
    },
    keyboard: {
      value: "LAYOUT",
      summary: "the keyboard layout, such as de or fr:bepo, instead of the desktop's",
    },
    remote: {
      value: "[CHANNEL=]LAYOUT",
      summary: "which remote you have, such as firefly, or 2=firefly for one channel; repeatable",
    },
  };
}

function optionsOf(plugins: readonly { readonly options?: OptionSpecs }[]): OptionSpecs {
  return Object.assign({}, ...plugins.map((plugin) => plugin.options));
}

export function receiverOptions({ inputs, devices }: App): OptionSpecs {
  return {
    channels: { value: "LIST", summary: "accept only these channels, such as 1,3" },
    modes: { value: "LIST", summary: "accept only these Remote Wonder II modes, such as pc,aux1" },
    param: {
      value: "DRIVER.NAME=VALUE",
      summary: "a kernel driver's parameter, such as ati_remote.mouse=0; repeatable",
    },
    focus: {
      choices: ["auto", "off"],
      summary: "whether to follow the window in front; only a replay has this off by default",
    },
    ...optionsOf(inputs),
    ...optionsOf(devices),
  };
}

/** What shapes a running wonderd. */
export function daemonOptions(app: App): OptionSpecs {
  return {
    ...keymapOptions(app),
    output: { choices: app.outputs.map((output) => output.name), summary: "where events go; repeatable" },
    "device-per-channel": { summary: "give each accepted channel an input device of its own" },
    ...receiverOptions(app),
    ...optionsOf(app.outputs),
    ...optionsOf(app.actions),
    ...optionsOf(app.integrations),
  };
}
