import assert from "node:assert/strict";
import { needsOfCommand } from "../../plugins/integrations/exec/blocked.ts";
import { Sandbox } from "../support/cli.ts";

const needs = (command) =>
  needsOfCommand(command).map(({ program, permit }) => `${program} ${permit}`).join(", ");

Deno.test("a command's words tell which way out of the sandbox it needs", () => {
  for (
    const [command, expected] of [
      [["mpc", "toggle"], "mpc local"],
      [["/usr/bin/mpc", "-h", "attic", "next"], "mpc network"],
      ["MPD_HOST=attic mpc next", "mpc network"],
      ["mpc --host=/run/mpd/socket next", ""],
      ["mosquitto_pub -h localhost -t a -m b", "mosquitto_pub local"],
      [["curl", "https://example.org"], "curl network"],
      [["curl", "http://127.0.0.1:8123/"], "curl local"],
      [["env", "A=1", "amixer", "set", "Master", "toggle"], "amixer sound"],
      [["sh", "-c", "if mpc current | grep -q .; then cec-ctl --standby; fi"], "mpc local, cec-ctl cec"],
      ["ssh pi@tv /home/pi/off.sh", "ssh network"],
      ["curl 'http://[fd00::1]/'", "curl network"],
      ["x=$(timeout -k 1 5 curl example.org)", "curl network"],
      ["aplay /home/pi/bell.wav; /home/pi/bin/mpc next", "aplay all, mpc all"],
      ["ir-ctl -S nec:0x10", "ir-ctl infrared"],
      [["~/bin/lamp"], "lamp all"],
      ["echo curl mpc > /run/wonderd/note", ""],
    ]
  ) assert.equal(needs(command), expected, String(command));
});

Deno.test("a shell script is looked into", () => {
  using sandbox = new Sandbox({ lamp: "#!/bin/sh\n# amixer\ncurl -s http://lamp/off\n", other: "curl" });
  assert.equal(needs([sandbox.path("lamp"), "off"]), "curl network");
  assert.equal(needs([sandbox.path("other")]), "");
});
