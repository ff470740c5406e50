// @ts-check
/// <reference lib="dom" />
import { listen, remarkOn } from "./api.js";
import { sentence } from "./controls.js";
import { refresh } from "./flow.js";
import { page } from "./frame.js";
import { hear, setSafe } from "./news.js";
import { render } from "./preact.js";
import { onUpdate, update } from "./state.js";

const ENDED = "This page has lost touch with wonderd. Open it again from the applications menu.";

onUpdate(() => render(page(), document.body));
addEventListener("focus", () => setSafe(true));
addEventListener("blur", () => setSafe(true));
void refresh();
void listen(hear).then(() => ENDED, (error) => sentence(remarkOn(error).text))
  .then((ending) => update({ ending, live: undefined }));
