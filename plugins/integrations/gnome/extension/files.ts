/** The extension of GNOME Shell, as it is installed. */
import body from "./body.js" with { type: "text" };

export const UUID = "desktop@wonderd";
/** Below a `share` folder. */
export const FOLDER = `gnome-shell/extensions/${UUID}`;
export const OLDEST_SHELL = 43;
/** A Shell loads nothing that does not list its version, so those of the next years are listed too. */
const NEWEST_SHELL = 70;

const LIBRARIES = ["Clutter", "Gio", "GLib", "Meta"];
const SHELL_MODULES = Object.entries({
  Main: "ui/main",
  InputSources: "ui/status/keyboard",
  KeyboardManager: "misc/keyboardManager",
});

/** GNOME 43 and 44 load a script, and call its `init`. */
function scriptEntry(): string {
  const modules = [
    ...LIBRARIES.map((name) => `${name}: imports.gi.${name}`),
    ...SHELL_MODULES.map(([name, path]) => `${name}: imports.${path.replaceAll("/", ".")}`),
  ];
  return `function init() { return new Wonderd({ ${modules.join(", ")} }); }`;
}

/** Later ones load a module, and construct its default export. All of this is on one line. */
function moduleEntry(): string {
  const modules = [...LIBRARIES, ...SHELL_MODULES.map(([name]) => name)].map((name) => `${name}: $${name}`);
  return [
    ...LIBRARIES.map((name) => `import $${name} from "gi://${name}";`),
    ...SHELL_MODULES.map(([name, path]) =>
      `import * as $${name} from "resource:///org/gnome/shell/${path}.js";`
    ),
    `export default class extends Wonderd { constructor() { super({ ${modules.join(", ")} }); } }`,
  ].join(" ");
}

/** One file serves both kinds, so that one package fits every Shell, and goes on working when the system is upgraded. */
function code(): string {
  return `${body}
${scriptEntry()}

// A script cannot parse import or export. But to a script the sign below starts a comment (ECMAScript, annex B.1.1),
// while a module reads it as three operators, and goes on to the rest of the line.
let dummy = 0;
dummy <!--dummy; ${moduleEntry()}
`;
}

/** By their paths below a `share` folder. */
export function extensionFiles(): Record<string, string> {
  const metadata = {
    uuid: UUID,
    name: "wonderd",
    description: "Lets a remote control follow and switch windows, and show its mode.",
    "shell-version": Array.from({ length: NEWEST_SHELL - OLDEST_SHELL + 1 }, (_, n) => `${OLDEST_SHELL + n}`),
  };
  return {
    [`${FOLDER}/metadata.json`]: `${JSON.stringify(metadata, null, 2)}\n`,
    [`${FOLDER}/extension.js`]: code(),
  };
}
