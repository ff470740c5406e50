/** A user's session of GNOME Shell, without a screen. Keys go in through Mutter's service for remote desktops. */
import assert from "node:assert/strict";
import { knownKeycode } from "../../core/keys/keycodes.ts";
import { sleep } from "../../core/time/wait.ts";
import { DBus } from "../../plugins/lib/dbus/bus.ts";
import { namesIn } from "../../plugins/lib/linux/files.ts";
import { until } from "../../scripts/rig/wait.ts";
import { jsonLines, liveReplay } from "./cli.ts";
import { Desktop, NOBODY } from "./desktop.ts";

const AS_USER = ["setpriv", `--reuid=${NOBODY}`, `--regid=${NOBODY}`, "--clear-groups"];
const REMOTE_DESKTOP = "org.gnome.Mutter.RemoteDesktop";

/** `setup` runs for real, in a view of the machine where all that it changes lies in the test's folder, the user's home. */
const IN_OWN_SYSTEM = `set -e
  [ -e etc ] || { cp -a /etc etc; sed -i "/^nobody:/s|/nonexistent|$HOME|" etc/passwd; }
  mount --bind etc /etc
  mkdir -p share /usr/local/share
  mount --bind share /usr/local/share
  mount -t tmpfs tmpfs /run
  mkdir -p /run/user/${NOBODY}
  mount --bind . /run/user/${NOBODY}
  exec "$@"`;

export class Gnome extends Desktop {
  /** The test's own connection to the session bus. */
  bus;
  shell;
  #builtCommand = this.command;
  #keyboard;
  #wonderd;

  constructor(files) {
    super(files);
    Object.assign(this.session, {
      DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${this.path("system-bus")}`,
      XDG_DATA_DIRS: `${this.path("share")}:/usr/share`,
      XDG_CURRENT_DESKTOP: "GNOME",
      XDG_SESSION_TYPE: "wayland",
      SHELL: "/bin/sh",
      LP_NUM_THREADS: "1",
    });
  }

  /** `sudo wonderd setup`. From then on `wonderd` is the installed copy, run by the user. */
  async setup(...args) {
    Deno.chownSync(this.root, NOBODY, NOBODY);
    const options = ["--user", "nobody", "--prefix", this.path("opt"), "--output", "stdout", ...args];
    const said = await this.output(
      ...["unshare", "--mount", "sh", "-c", IN_OWN_SYSTEM, "sh", ...this.#builtCommand, "setup", ...options],
    );
    if (!this.has("wonderd")) await this.output("cp", "-a", "opt/lib/wonderd", "wonderd");
    this.command = [...AS_USER, "wonderd/deno", "run", "-A", "--no-config", "wonderd/wonderd.js"];
    return said;
  }

  asUser(...command) {
    return this.output(...AS_USER, ...command);
  }

  setKeyboard(setting, value) {
    return this.asUser("gsettings", "set", "org.gnome.desktop.input-sources", setting, value);
  }

  /** The session bus starts services as a real one does. For the system's, an empty one is enough. */
  async startBuses() {
    const policy =
      '<allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>';
    const services = { SYSTEM: "", SESSION: "<type>session</type><standard_session_servicedirs/>" };
    for (const [kind, more] of Object.entries(services)) {
      const address = this.session[`DBUS_${kind}_BUS_ADDRESS`];
      this.write(
        `${kind}.conf`,
        `<busconfig>${more}<listen>${address}</listen><policy context="default">${policy}</policy></busconfig>`,
      );
      await (await this.app(["dbus-daemon", `--config-file=${kind}.conf`, "--print-address"])).says(/guid/);
    }
    this.bus = await DBus.connect(this.env);
    await this.asUser("gsettings", "set", "org.gnome.shell", "welcome-dialog-last-shown-version", "999");
  }

  /** It starts in the overview. Only screenshots and `setLocked` need the unsafe mode. */
  async logIn({ xwayland = false } = {}) {
    const options = "--headless --wayland --virtual-monitor 800x450 --unsafe-mode".split(" ");
    this.shell = await this.app(
      [
        "env",
        "-u",
        "DISPLAY",
        "-u",
        "WAYLAND_DISPLAY",
        "gnome-shell",
        ...options,
        ...xwayland ? [] : ["--no-x11"],
      ],
    );
    this.shell.isStubborn = true;
    await this.shell.says(/GNOME Shell started/);
    this.session.WAYLAND_DISPLAY = "wayland-0";
    if (xwayland) {
      this.session.DISPLAY = /public X11 display (:\d+)/.exec(this.shell.stderr)[1];
      this.session.XAUTHORITY = this.path(
        namesIn(this.root).findLast((name) => name.includes("Xwaylandauth")),
      );
    }
    const service = {
      destination: REMOTE_DESKTOP,
      path: "/org/gnome/Mutter/RemoteDesktop",
      interface: REMOTE_DESKTOP,
    };
    const path = await this.bus.call(service, "CreateSession");
    this.#keyboard = { ...service, path, interface: `${REMOTE_DESKTOP}.Session` };
    await this.bus.call(this.#keyboard, "Start");
    // The first key plugs the keyboard in.
    await this.press("LEFTSHIFT");
  }

  /** Without GDM the Shell has no screen shield. This is the shield's own call, which turns extensions off and on. */
  async setLocked(isLocked) {
    const name = "org.gnome.Shell";
    const script = `Main.sessionMode.${
      isLocked ? "push" : "pop"
    }Mode("unlock-dialog"); Main.sessionMode.isLocked`;
    const answer = await this.asUser(
      ...[
        "gdbus",
        "call",
        "-e",
        "-t",
        "120",
        "-d",
        name,
        "-o",
        "/org/gnome/Shell",
        "-m",
        `${name}.Eval`,
        script,
      ],
    );
    assert.equal(answer, `(true, '${isLocked}')`);
  }

  /** Presses keys together, as on the user's own keyboard. */
  async press(...names) {
    const codes = names.map((name) => knownKeycode(`KEY_${name}`));
    await Promise.all([
      ...codes.map((code) => this.#key(code, true)),
      ...codes.toReversed().map((code) => this.#key(code, false)),
    ]);
  }

  /** A live replay whose keys reach the Shell. */
  async startWonderd(args) {
    const wonderd = await liveReplay(
      this,
      `--focus auto --output stdout,exec,notify --events key,focus ${args}`,
    );
    this.#wonderd = wonderd;
    void this.#forwardKeys(wonderd);
    return wonderd;
  }

  /** Waits until wonderd has this application in front; with none given, no window. */
  async focused(app) {
    const inFront = () => jsonLines(this.#wonderd.stdout).findLast(({ type }) => type === "focus")?.app;
    await until(
      () => `${app} in front: ${this.#wonderd.stdout}${this.#wonderd.stderr}${this.shell.stderr}`,
      () => (inFront() || undefined) === app,
    );
  }

  async followedThrough(source) {
    let status;
    await until(
      () => `${source} in: ${status}${this.shell.stderr}`,
      async () => new RegExp(`^focus +${source}\\b`, "m").test(status = await this.status()),
    );
  }

  async status() {
    return (await this.run("ctl status --socket control")).stdout;
  }

  /** Saves the screen as shot.png, and returns its rows of grey values. */
  async screenshot() {
    const name = "org.gnome.Shell.Screenshot";
    await this.asUser(
      ...["gdbus", "call", "-e", "-d", name, "-o", "/org/gnome/Shell/Screenshot", "-m", `${name}.Screenshot`],
      ...["false", "false", this.path("shot.png")],
    );
    await this.output(..."ffmpeg -v error -y -i shot.png -pix_fmt gray -f rawvideo shot.grey".split(" "));
    const pixels = Deno.readFileSync(this.path("shot.grey"));
    return Array.from({ length: 450 }, (_, y) => pixels.subarray(y * 800, (y + 1) * 800));
  }

  assertShellUnharmed() {
    assert.equal(this.shell.status, undefined);
    assert.doesNotMatch(this.shell.stderr, /wonderd: |desktop@wonderd/);
  }

  async [Symbol.asyncDispose]() {
    this.bus?.close();
    await super[Symbol.asyncDispose]();
  }

  /** A busy Shell may answer late, and has the key all the same. */
  #key(code, isDown) {
    return this.bus.call(this.#keyboard, "NotifyKeyboardKeycode", "ub", code, isDown).catch(() => {});
  }

  async #forwardKeys(wonderd) {
    for (let sent = 0; !wonderd.status; await sleep(10)) {
      const keys = jsonLines(wonderd.stdout).filter(({ type, value }) => type === "key" && value < 2);
      // Keys go down only together with their release, lest a busy machine make a hold of a tap.
      if (keys.at(-1)?.value !== 0) continue;
      for (const { code, value } of keys.slice(sent)) void this.#key(code, value === 1);
      sent = keys.length;
    }
  }
}
