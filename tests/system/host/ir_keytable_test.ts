import assert from "node:assert/strict";
import { Sandbox } from "../../support/cli.ts";
import { asEvdev, readEvdev } from "../../support/kernel_agreement.ts";
import { readCapture, sample, Simulation } from "../../support/simulation.ts";

const MAPS = {
  ati_x10: "remote-wonder",
  snapstream_firefly: "firefly",
  medion_x10: "medion-x10",
  medion_x10_digitainer: "medion-digitainer",
  medion_x10_or2x: "medion-or2x",
};

for (const [map, remote] of Object.entries(MAPS)) {
  Deno.test(`Debian's ${map}.toml, dropped in, gives the kernel's keys`, () => {
    const files = { [map]: Deno.readFileSync(`/lib/udev/rc_keymaps/${map}.toml`) };
    const events = new Simulation({ args: "--preset none", files }).play(
      readCapture(sample(`kernel/${remote}-every-code.cap`)),
    ).finish();
    // The pad and its buttons are not part of these maps.
    const isKey = ({ type, code }) => type === "key" && (code < 0x110 || code > 0x117);
    assert.deepEqual(
      asEvdev(events).map(({ code, value }) => [code, value]),
      readEvdev(sample(`kernel/${remote}-every-code.evdev`)).filter(isKey).map((
        { code, value },
      ) => [code, value]),
    );
  });
}

Deno.test("with all of Debian's maps copied in, each remote gets its own and no other", async () => {
  using sandbox = new Sandbox();
  await sandbox.shell("cp -r /lib/udev/rc_keymaps k");
  assert.match((await sandbox.run("check k")).stderr, /checked 5 keymaps: no errors/);
  for (const [map, remote] of Object.entries({ ...MAPS, "": "remote-wonder-2" })) {
    const { stdout } = await sandbox.run(`show ${remote} --keymaps k`);
    assert.deepEqual([...new Set(stdout.match(/(?<=k\/)\w+(?=\.toml)/g))], map ? [map] : []);
  }
});
