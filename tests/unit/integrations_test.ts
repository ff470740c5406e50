import assert from "node:assert/strict";
import { assemble } from "../../core/app.ts";
import { Feed } from "../../core/daemon/inputs.ts";
import { Integrations } from "../../core/daemon/integrations.ts";
import { Service } from "../../core/integration.ts";
import { Log } from "../../core/messages/log.ts";
import { Options } from "../../core/options.ts";
import { sleep } from "../../core/time/wait.ts";
import { app } from "../../main.ts";
import { script } from "../support/scenario.ts";
import { Simulation } from "../support/simulation.ts";

/** The simulation moves the timeline. */
const NO_PACER = { catchUp() {} };

/** Starts an integration for each function, which reports locks. */
async function started(starts) {
  const simulation = new Simulation({ args: "--preset desktop" });
  const hosts = {};
  const plugins = Object.entries(starts).map(([name, start]) => ({
    name,
    reports: ["lock"],
    start: (host) => start(hosts[name] = host),
  }));
  const log = new Log((text) => simulation.messages.push(text.trimEnd()));
  const invocation = { app: { ...app, integrations: plugins }, options: new Options(), log };
  const integrations = new Integrations(invocation, simulation.pipeline, NO_PACER);
  await integrations.follow(["window"]);
  assert.deepEqual(hosts, {});
  await integrations.follow(["lock"]);
  return { simulation, hosts, integrations, facts: simulation.pipeline.facts };
}

function keysDown({ events }) {
  return events.filter(({ value }) => value === 1).map(({ t, key }) => `${t} ${key}`);
}

Deno.test("a fact holds while any integration reports it, and the first one's value counts", async () => {
  const { hosts: { first, second }, facts } = await started({ first() {}, second() {} });
  const after = (host, lock) => (host.report("lock", lock), facts.lock);
  assert.deepEqual(
    [after(first, "a"), after(second, "b"), after(first, undefined), after(second, undefined)],
    ["a", "a", "b", undefined],
  );
});

Deno.test("a probe is asked before a press is looked up", async () => {
  const locker = {};
  const { simulation } = await started({ locker: (host) => host.probe("lock", () => locker.name) });
  simulation.files["a.toml"] = `[apps.mpv]\nok = "space"`;
  simulation.pipeline.reload();
  simulation.play(script("0 focus mpv, 0 tap ok"));
  locker.name = "a locker";
  simulation.play(script("1000 tap ok").slice(1));
  assert.deepEqual(keysDown(simulation), ["0 KEY_SPACE", "1000 KEY_ENTER"]);
});

Deno.test("a probe is asked before a later step of a sequence", async () => {
  const locker = {};
  const { simulation } = await started({ locker: (host) => host.probe("lock", () => locker.name) });
  simulation.files["a.toml"] = `[keys]\nok = ["a", { wait = 3000 }, { to_window = "last" }, "b"]`;
  simulation.pipeline.reload();
  simulation.play(script("0 tap ok")).pipeline.timeline.advanceTo(1000);
  locker.name = "a locker";
  simulation.finish();
  assert.deepEqual(keysDown(simulation).map((key) => key.split(" ")[1]), ["KEY_A", "KEY_B"]);
});

Deno.test("an integration's grabs and listeners end with it", async () => {
  const heard = [];
  const { simulation, integrations } = await started({
    menu(host) {
      host.grab({ otherwise: "nothing", atLock: "keep" });
      host.on("button", ({ t, state }) => state === "press" && heard.push(t));
    },
  });
  simulation.play(script("0 tap ok"));
  await integrations[Symbol.asyncDispose]();
  simulation.play(script("1000 tap ok").slice(1));
  assert.deepEqual([heard, keysDown(simulation)], [[0], ["1000 KEY_ENTER"]]);
});

Deno.test("an integration that throws is logged, and costs no press", async () => {
  const fail = () => assert.fail("broken");
  const { simulation } = await started({
    early: fail,
    listening: (host) => host.on("button", fail),
    probing: (host) => host.probe("lock", fail),
  });
  simulation.play(script("0 tap ok"));
  assert.deepEqual(keysDown(simulation), ["0 KEY_ENTER"]);
  for (const name of ["early", "listening", "probing"]) {
    assert.ok(simulation.messages.includes(`wonderd: ${name} failed: broken`), name);
  }
});

Deno.test("a service has the offers of its own kind, in order", () => {
  const [wanted, other] = [new Service(), new Service()];
  const integrations = [{ offers: [wanted.offer(1), other.offer(2)] }, {}, { offers: [wanted.offer(3)] }];
  const { services } = assemble({ ...app, integrations });
  assert.deepEqual([services(wanted), services(new Service())], [[1, 3], []]);
});

Deno.test("the devices are given back while another user has the seat, and taken again once they are free", async () => {
  const { pipeline } = new Simulation();
  const steps = [];
  const start = () => {
    steps.push("taken");
    return { close: () => sleep(0).then(() => steps.push("free")) };
  };
  const feed = new Feed([{ start }], pipeline, NO_PACER);
  const after = async (...users) => {
    for (const user of users) pipeline.report("otherUser", user);
    await sleep(0);
    await sleep(0);
    return steps.splice(0);
  };
  assert.deepEqual(await after("bob"), ["taken", "free"]);
  assert.deepEqual(await after("eve"), []);
  assert.deepEqual(await after(undefined), ["taken"]);
  assert.deepEqual(await after("bob", undefined), ["free", "taken"]);
  assert.deepEqual(await after("bob", undefined, "bob"), ["free"]);
  await feed[Symbol.asyncDispose]();
});
