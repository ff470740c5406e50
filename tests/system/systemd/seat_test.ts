/** Two users at one machine, each with the user service, under the real logind. */
import assert from "node:assert/strict";
import { withDaemon } from "../../../plugins/lib/ctl/client.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { connect, Guest, keysOf } from "../../support/guest.ts";
import { logIn, openSession, sh } from "../../support/systemd.ts";

const LOGIND = "org.freedesktop.login1";
/** A report of the radio remote, and usages of the other. */
const RADIO_OK = "0 0 14 f3 1e 00";
const OK = 0x41, UP = 0x42, DOWN = 0x43, LEFT = 0x44;

/** Down starts a program that is the kernel's first choice when memory runs out. */
const KEYMAP = `[keys]
  up = { run = "echo >> ~/presses" }
  down = { run = "echo 1000 > /proc/self/oom_score_adj; touch ~/hog; exec sleep 600" }
  left = { key = "KEY_LEFTCTRL", repeat = "hold" }
  [apps.mpv]
  ok = "space"`;

/** Starting `wonderd ctl` takes seconds in this machine. */
async function controlOf(user) {
  const path = `/run/user/${(await sh(`id -u ${user}`)).trim()}/wonderd/control`;
  const ask = (command, ...args) =>
    until(`${user}'s wonderd`, () => withDaemon(path, (client) => client.ask({ command, args })));
  const status = () => ask("status");
  return {
    status,
    async reaches(what, holds) {
      let last;
      await until(() => `${what}: ${last.text}`, async () => holds(last = await status()));
    },
    focus: (app) => ask("focus", app),
  };
}

Deno.test("a user's service at a seat", async (test) => {
  await using guest = new Guest({ "mine.toml": KEYMAP });
  const receiver = await guest.plug();
  using sofa = await connect();
  await using cleanUp = new AsyncDisposableStack();
  const asAnn = cleanUp.use(await logIn("ann"));
  await sh(
    `install -Dm644 -t /home/ann/${guest.keymaps} ${guest.path("mine.toml")}; chown -R ann: /home/ann`,
  );
  const setup = await guest.run(["setup", "--device", "sofa remote"], { env: { SUDO_USER: "ann" } });
  assert.equal(setup.code, 0, setup.stderr);
  cleanUp.defer(() => sh("wonderd setup --undo"));

  const ann = await controlOf("ann");
  const hasBoth = ({ receivers }) => receivers.length === 2;
  await ann.reaches("both remotes", hasBoth);
  const { pid } = await ann.status();
  const device = await guest.device();
  const tap = (usage) => [usage, 0].forEach((report) => sofa.consumer(report));
  const gives = async (keys, node = device) => {
    await until(() => `${keys}, not ${keysOf(node.events)}`, () => keysOf(node.events) === keys);
    node.events.length = 0;
  };

  await test.step("sets the application's table aside while the desktop says that it is locked", async () => {
    const [, session] = /"(\/.*)"/.exec(
      await sh(
        `busctl get-property ${LOGIND} /org/freedesktop/login1/seat/seat0 ${LOGIND}.Seat ActiveSession`,
      ),
    );
    await ann.focus("mpv");
    for (const [locked, key] of [[true, "ENTER"], [false, "SPACE"]]) {
      await asAnn(`busctl call ${LOGIND} ${session} ${LOGIND}.Session SetLockedHint b ${locked}`);
      await ann.reaches("the hint", ({ lock }) => Boolean(lock) === locked);
      tap(OK);
      await gives(key);
    }
    await ann.focus("");
  });

  await test.step("outlives a program that the kernel kills for memory", async () => {
    tap(DOWN);
    await until("the program", () => sh("ls /home/ann/hog").catch(() => false));
    await sh("echo f > /proc/sysrq-trigger");
    await until(
      "systemd to hear of it",
      () => sh("journalctl -b -t systemd | grep 'wonderd.*OOM killer'").catch(() => false),
    );
    assert.equal(await asAnn("systemctl --user is-active wonderd"), "active\n");
    assert.equal((await ann.status()).pid, pid);
  });

  cleanUp.defer(() => sh("busybox chvt 1"));
  const asBob = cleanUp.use(await logIn("bob", 2));

  await test.step("lets go of its keys, and leaves the remotes to the kernel while another user is in front", async () => {
    sofa.consumer(LEFT);
    await gives("+LEFTCTRL");
    await sh("busybox chvt 2");
    await gives("-LEFTCTRL");
    sofa.consumer(0);
    await until("the kernel's driver", () => receiver.driver === "ati_remote");
    const kernels = sofa.nodes.find((node) => /Consumer/.test(node.attribute("name"))) ?? sofa.nodes[0];
    kernels.listen();
    tap(UP);
    await gives("UP", kernels);
    assert.match((await ann.status()).text, /^resting +the user "bob" has the seat$/m);
    assert.match(
      await asAnn("wonderd doctor"),
      /^ok .* leaves the remotes alone while the user "bob" has the seat$/m,
    );
  });

  await test.step("hands the remotes to the other user's service and back", async () => {
    await asBob("systemctl --user start wonderd");
    const bob = await controlOf("bob");
    await bob.reaches("both remotes", hasBoth);
    for (const [vt, front, back] of [[1, ann, bob], [2, bob, ann], [1, ann, bob]]) {
      await sh(`busybox chvt ${vt}`);
      await front.reaches("both remotes", hasBoth);
      await back.reaches("its rest", ({ resting, receivers }) => resting && receivers.length === 0);
    }
    await asBob("systemctl --user stop wonderd");
    await guest.claimed(receiver);
    await guest.press(receiver, undefined, RADIO_OK);
    await gives("ENTER");
    tap(UP);
    await until("the command", () => sh("test -s /home/ann/presses").then(() => true, () => false));
    assert.equal(await sh("cat /home/ann/presses"), "\n");
  });

  await test.step("types at the login screen, as at a locked one", async () => {
    await ann.focus("mpv");
    await openSession("bob", 3, "greeter");
    await sh("busybox chvt 3");
    await ann.reaches("the login screen", ({ lock }) => lock === "the login screen");
    tap(OK);
    await gives("ENTER");
  });
});
