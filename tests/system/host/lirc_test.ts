import assert from "node:assert/strict";
import { until } from "../../../scripts/rig/wait.ts";
import { capture, liveReplay, Sandbox } from "../../support/cli.ts";

const LIRCD = "--output lircd --lircd-socket lircd";

Deno.test("irw gets Kodi's stock names and repeat counts, and irexec acts on them", async () => {
  using sandbox = new Sandbox({
    lircrc: "begin\nprog = irexec\nbutton = KEY_OK\nconfig = echo pressed\nend\n",
  });
  await using wonderd = await liveReplay(sandbox, LIRCD);
  assert.equal(Deno.statSync(sandbox.path("lircd")).mode & 0o777, 0o660);
  await using irw = sandbox.program(["irw", "lircd"]);
  await using irexec = sandbox.program(["irexec", sandbox.path("lircrc")], {
    env: { LIRC_SOCKET_PATH: sandbox.path("lircd") },
  });
  await until(
    "both clients",
    async () => (irw.stdout && irexec.stdout) || void await wonderd.feed("0 tap ok, 300 0 ff"),
  );
  await wonderd.feed("0 hold volume_up 520, 1000 tap resize");
  await irw.says(/KEY_ZOOM/);
  assert.match(
    irw.stdout,
    /^(0000000000000160 00 KEY_OK devinput\n)+0000000000000073 00 KEY_VOLUMEUP devinput\n\w+ 01 KEY_VOLUMEUP devinput\n\w+ 02 KEY_VOLUMEUP devinput\n\w+ 00 KEY_ZOOM devinput\n$/,
  );
  assert.match(irexec.stdout, /^(pressed\n)+$/);
});

Deno.test("irsend gets its lists, and a refusal to send", async () => {
  using sandbox = new Sandbox();
  await using _wonderd = await liveReplay(sandbox, LIRCD);
  const irsend = (...args) => sandbox.program(["irsend", "-d", "lircd", ...args]).finish();
  assert.equal((await irsend("LIST", "", "")).stdout.trim(), "devinput");
  assert.match((await irsend("LIST", "devinput", "")).stdout, /^0000000000000160 KEY_OK$/m);
  const sending = await irsend("SEND_ONCE", "devinput", "KEY_OK");
  assert.notEqual(sending.code, 0);
  assert.match(sending.stdout + sending.stderr, /does not support sending/);
});

Deno.test("the socket of a live lircd is never taken over, and doctor knows of it", async () => {
  using sandbox = new Sandbox({ "a.cap": capture("0 tap ok"), "lircd.conf": "" });
  const lircd = sandbox.program([
    "/usr/sbin/lircd",
    "--nodaemon",
    "--driver=file",
    "--device=sent",
    "--output=lircd",
    "--pidfile=pid",
    "--logfile=log",
    "lircd.conf",
  ]);
  await until("lircd", () => sandbox.has("lircd"));
  const inode = Deno.statSync(sandbox.path("lircd")).ino;
  const refused = await sandbox.run(`replay a.cap ${LIRCD}`);
  const doctor = await sandbox.run("doctor --output lircd");
  assert.equal(Deno.statSync(sandbox.path("lircd")).ino, inode);
  await lircd.stop("SIGKILL");
  assert.equal(refused.code, 1);
  assert.match(refused.stderr, /a live lircd holds lircd/);
  assert.match(doctor.stdout, /FAIL +lircd is running.*\n +-> sudo systemctl disable/);
  assert.equal((await sandbox.run(`replay a.cap ${LIRCD}`)).code, 0);
  assert.match(
    (await sandbox.run("replay a.cap --output lircd --lircd-socket a.cap")).stderr,
    /is not a socket/,
  );
});

Deno.test("two outputs that deliver presses get a warning", async () => {
  using sandbox = new Sandbox({ "a.cap": capture("0 tap ok") });
  assert.match(
    (await sandbox.run(`replay a.cap ${LIRCD} --output xdotool`)).stderr,
    /xdotool and lircd each deliver every press/,
  );
});
