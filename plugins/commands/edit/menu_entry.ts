/** wonderd's own entry in the applications menu. */
import { join } from "node:path";
import icon from "./page/icon.svg" with { type: "text" };

const ICON = "share/icons/hicolor/scalable/apps/wonderd.svg";

/** `setup` accepts no prefix with a quote or a backslash. */
function execWord(word: string): string {
  const quoted = /^[\w/.+-]+$/.test(word) ? word : `"${word.replace(/[$`]/g, "\\\\$&")}"`;
  return quoted.replaceAll("%", "%%");
}

/** The files, by their paths below the prefix. The entry has whole paths, so that it needs neither `PATH` nor an icon cache. */
export function menuEntry(prefix: string): Record<string, string> {
  const lines = [
    "[Desktop Entry]",
    "Type=Application",
    "Name=wonderd Remote Control",
    "Comment=See what the remote's buttons do, and change it",
    `Exec=${execWord(join(prefix, "bin/wonderd"))} edit`,
    `Icon=${join(prefix, ICON)}`,
    "Terminal=false",
    // The window is the browser's, so a desktop would wait for ours in vain.
    "StartupNotify=false",
    "Categories=Settings;HardwareSettings;",
    "Keywords=remote;buttons;keymap;air mouse;",
  ];
  return { "share/applications/wonderd.desktop": `${lines.join("\n")}\n`, [ICON]: icon };
}
