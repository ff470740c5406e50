import preact from "preact" with { type: "text" };
import type { StaticFile } from "./server.ts";

import api from "./page/api.js" with { type: "text" };
import button_panel from "./page/button_panel.js" with { type: "text" };
import controls from "./page/controls.js" with { type: "text" };
import dialog from "./page/dialog.js" with { type: "text" };
import flow from "./page/flow.js" with { type: "text" };
import frame from "./page/frame.js" with { type: "text" };
import home_panel from "./page/home_panel.js" with { type: "text" };
import keys from "./page/keys.js" with { type: "text" };
import main from "./page/main.js" with { type: "text" };
import naming_dialog from "./page/naming_dialog.js" with { type: "text" };
import news from "./page/news.js" with { type: "text" };
import picker from "./page/picker.js" with { type: "text" };
import pointer_dialog from "./page/pointer_dialog.js" with { type: "text" };
import remote from "./page/remote.js" with { type: "text" };
import remote_dialog from "./page/remote_dialog.js" with { type: "text" };
import remote_picture from "./page/remote_picture.js" with { type: "text" };
import scope_dialogs from "./page/scope_dialogs.js" with { type: "text" };
import state from "./page/state.js" with { type: "text" };
import stroke from "./page/stroke.js" with { type: "text" };
import trial from "./page/trial.js" with { type: "text" };
import icon from "./page/icon.svg" with { type: "text" };
import index from "./page/index.html" with { type: "text" };
import remoteStyle from "./page/remote.css" with { type: "text" };
import style from "./page/style.css" with { type: "text" };

const SCRIPTS = {
  api,
  button_panel,
  controls,
  dialog,
  flow,
  frame,
  home_panel,
  keys,
  main,
  naming_dialog,
  news,
  picker,
  pointer_dialog,
  preact,
  remote,
  remote_dialog,
  remote_picture,
  scope_dialogs,
  state,
  stroke,
  trial,
};

/** The page's own files, by path. They are plain JavaScript, so that they need no build of their own. */
export const PAGE_FILES: ReadonlyMap<string, StaticFile> = new Map([
  ["/", { type: "text/html", text: index }],
  ["/style.css", { type: "text/css", text: style }],
  ["/remote.css", { type: "text/css", text: remoteStyle }],
  ["/icon.svg", { type: "image/svg+xml", text: icon }],
  ...Object.entries(SCRIPTS).map(([name, text]) =>
    [`/${name}.js`, { type: "text/javascript", text }] as const
  ),
]);
