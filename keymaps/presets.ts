import type { PresetSources } from "../core/plugin.ts";
import auto from "./auto.toml" with { type: "text" };
import browser from "./browser.toml" with { type: "text" };
import desktop from "./desktop.toml" with { type: "text" };
import kernelFirefly from "./kernel/firefly.toml" with { type: "text" };
import kernelGeneric from "./kernel/generic.toml" with { type: "text" };
import kernelMedion from "./kernel/medion-x10.toml" with { type: "text" };
import kernelWonder2 from "./kernel/remote-wonder-2.toml" with { type: "text" };
import kernelWonder from "./kernel/remote-wonder.toml" with { type: "text" };
import kernelX10 from "./kernel/x10.toml" with { type: "text" };
import kodi from "./kodi.toml" with { type: "text" };
import lirc from "./lirc.toml" with { type: "text" };
import mouse from "./mouse.toml" with { type: "text" };
import mpv from "./mpv.toml" with { type: "text" };
import typing from "./typing.toml" with { type: "text" };
import vlc from "./vlc.toml" with { type: "text" };
import windows from "./windows.toml" with { type: "text" };

export const PRESETS: PresetSources = {
  desktop: [mouse, desktop],
  auto: [mouse, desktop, windows, typing, auto],
  browser: [mouse, desktop, windows, typing, browser],
  kodi: [mouse, kodi],
  mpv: [mouse, mpv],
  vlc: [mouse, vlc],
  kernel: [kernelX10, kernelWonder, kernelFirefly, kernelMedion, kernelWonder2, kernelGeneric],
  lirc: [lirc],
  none: [],
};
