import assert from "node:assert/strict";
import { byLastUse, otherWindow, usedLast } from "../../plugins/lib/desktop/window_order.ts";

Deno.test("last goes back and forth between two windows, and next goes round them all", () => {
  const visits = (to) => {
    let recent = ["mail", "film", "web"];
    return Array.from({ length: 4 }, () => {
      const window = otherWindow(["web", "mail", "film"].sort(byLastUse(recent)), recent.at(-1), to);
      recent = usedLast(recent, window);
      return window;
    });
  };
  assert.deepEqual(visits("last"), ["film", "web", "film", "web"]);
  assert.deepEqual(visits("next"), ["mail", "film", "web", "mail"]);
});
