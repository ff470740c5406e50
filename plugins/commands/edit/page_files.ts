import preact from "preact" with { type: "text" };
import type { StaticFile } from "./server.ts";

import api from "./page/api.js" with { type: "text" };
import dom from "./page/dom.js" with { type: "text" };
import drawing from "./page/drawing.js" with { type: "text" };
import form from "./page/form.js" with { type: "text" };
import keys from "./page/keys.js" with { type: "text" };
import main from "./page/main.js" with { type: "text" };
import trial from "./page/trial.js" with { type: "text" };
import icon from "./page/icon.svg" with { type: "text" };
import index from "./page/index.html" with { type: "text" };
import style from "./page/style.css" with { type: "text" };

const SCRIPTS = { api, dom, drawing, form, keys, main, preact, trial };

/** The page's own files, by path. They are plain JavaScript, so that they need no build of their own. */
export const PAGE_FILES: ReadonlyMap<string, StaticFile> = new Map([
  ["/", { type: "text/html", text: index }],
  ["/style.css", { type: "text/css", text: style }],
  ["/icon.svg", { type: "image/svg+xml", text: icon }],
  ...Object.entries(SCRIPTS).map(([name, text]) =>
    [`/${name}.js`, { type: "text/javascript", text }] as const
  ),
]);
