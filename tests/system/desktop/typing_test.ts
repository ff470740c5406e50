import assert from "node:assert/strict";
import { until } from "../../../scripts/rig/wait.ts";
import { capture } from "../../support/cli.ts";
import { Desktop } from "../../support/desktop.ts";

for (const [keyboard, text] of [["de", "Zyäß@€1é^{Ê"], ["fr", "Azé@1ê{Ü^ù€"]]) {
  Deno.test(`a terminal gets text and the remote's digits through xdotool, on the layout ${keyboard}`, async () => {
    await using desktop = new Desktop({
      "k/a.toml": `[keys]\ntv = { text = "${text}" }`,
      "a.cap": capture("0 tap tv, 500 tap 1, 1000 tap a, 1500 tap ok"),
    });
    await desktop.startX(keyboard);
    await desktop.app(["xterm", "-e", "sh", "-c", "head -1 > draft; mv draft typed"]);
    await desktop.focused("xterm");
    const { stderr } = await desktop.run("replay a.cap --keymaps k --realtime --output xdotool");
    assert.equal(stderr, "");
    await until("the line", () => desktop.has("typed"));
    assert.equal(desktop.read("typed"), `${text}1a\n`);
    assert.match(
      (await desktop.run("doctor")).stdout,
      new RegExp(`keyboard layout is ${keyboard} \\(the X server\\)`),
    );
  });
}
