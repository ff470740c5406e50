/** The D-Bus client, against the real bus. */
import assert from "node:assert/strict";
import { BUS_ITSELF, DBus } from "../../../plugins/lib/dbus/bus.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { Sandbox } from "../../support/cli.ts";

const US = { destination: "org.example.Test", path: "/test", interface: "org.example.Test" };

for (const kind of ["path", "abstract"]) {
  Deno.test(`calls, methods, signals and the end of a bus at a socket's ${kind} name`, async () => {
    using sandbox = new Sandbox();
    const env = { DBUS_SESSION_BUS_ADDRESS: `unix:${kind}=${sandbox.path("bus")}` };
    assert.equal(await DBus.connect(env), undefined);
    const address = `--address=${env.DBUS_SESSION_BUS_ADDRESS}`;
    await using daemon = sandbox.program(["dbus-daemon", "--session", address, "--print-address"]);
    await daemon.says(/guid/);
    const [server, client] = [await DBus.connect(env), await DBus.connect(env)];

    const heard = [];
    await client.watchNames("org.example", (name) => heard.push(name));
    await server.serve(US, { Say: (...words) => heard.push(...words) });
    await until("the signal", () => heard.length > 0);
    const long = "é".repeat(500_000);
    await Promise.all([client.call(US, "Say", "su", long, 1), client.call(US, "Say", "s", "after")]);
    assert.deepEqual(heard, [US.destination, long, "1", "after"]);

    await client.call({ ...US, interface: "org.freedesktop.DBus.Peer" }, "Ping");
    await assert.rejects(client.call(US, "Shout"), /UnknownMethod/);
    await assert.rejects(client.call(US, "Say", "s", "\0"), /NUL/);
    await assert.rejects(client.call(BUS_ITSELF, "GetNameOwner", "s", "org.example.Nobody"), /no such name/);

    daemon.child.kill("SIGSTOP");
    await assert.rejects(client.hasOwner(US.destination), /No reply within/);
    const waiting = assert.rejects(client.hasOwner(US.destination), /Connection closed/);
    daemon.child.kill("SIGKILL");
    await Promise.all([waiting, client.closed, server.closed]);
    await assert.rejects(client.hasOwner(US.destination), /Connection closed/);
  });
}
