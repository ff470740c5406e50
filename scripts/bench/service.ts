/** wonderd as `setup` installs it for a user, and the session that it finds there. */
import { sleep } from "../../core/time/wait.ts";
import { GUEST_ENV, WONDERD } from "../rig/guest.ts";
import { Program, succeed } from "../rig/program.ts";
import { until } from "../rig/wait.ts";
import { SETTLE_MS } from "./driver.ts";

/** Time would jump whenever Deno looked for something among the host's files. */
const SESSION = {
  ...GUEST_ENV,
  HOME: "/run",
  PATH: "/run/bin",
  XDG_RUNTIME_DIR: "/run/session",
  DBUS_SESSION_BUS_ADDRESS: "unix:path=/run/session/bus",
  DISPLAY: ":0",
};

export const KEYMAPS = `${SESSION.HOME}/.config/wonderd/keymaps`;

let managerPid = 0;

/** Touching a file or link copies it into the guest's memory, where using it no longer waits for the host. */
async function keepInMemory(): Promise<void> {
  const libraries = "/usr/lib/*/libxcb.so.1 /usr/lib/*/libxkbcommon.so.0";
  await succeed([
    "bash",
    "-ec",
    `cp /usr/bin/systemctl /usr/bin/sleep /run/bin/
    for file in ${libraries} $(ldd ${libraries} /run/bin/systemctl | grep -o '/[^ :]*'); do
      touch -c $file; touch -ch $file
    done
    find /usr/share/X11/xkb/ -exec touch -ch {} +`,
  ]);
}

/** A user service asks its manager where the display is. This one has no units to run. */
async function startManager(): Promise<void> {
  await succeed(["mount", "-t", "cgroup2", "none", "/sys/fs/cgroup"]);
  for (const folder of ["/run/systemd/system", "/run/units"]) Deno.mkdirSync(folder, { recursive: true });
  Deno.writeTextFileSync("/run/units/default.target", "[Unit]\n");
  const manager = new Program(["/lib/systemd/systemd", "--user"], {
    env: { ...SESSION, SYSTEMD_UNIT_PATH: "/run/units" },
  });
  managerPid = manager.child.pid;
  await until("the service manager", async () => {
    const asking = new Program(["/run/bin/systemctl", "--user", "show-environment"], { env: SESSION });
    return /^DISPLAY=/m.test((await asking.finish()).stdout);
  });
}

/** It passes for mpv's, so that a program's file applies. */
async function openWindow(): Promise<void> {
  const env = { DISPLAY: SESSION.DISPLAY };
  const xev = new Program(["xev", "-geometry", "60x60"], { env });
  await xev.says(/MapNotify/);
  const [window] = /0x\w+/.exec(xev.stdout)!;
  await succeed(["xdotool", "set_window", "--classname", "mpv", "--class", "mpv", `${Number(window)}`], {
    env,
  });
}

/** An X server with a window, a session bus and a service manager. They last as long as the guest. */
export async function startSession(): Promise<void> {
  await keepInMemory();
  Deno.mkdirSync(SESSION.XDG_RUNTIME_DIR, { mode: 0o700 });
  const server = new Program(
    `Xvfb ${SESSION.DISPLAY} -displayfd 1 -noreset -nolisten tcp -extension GLX -screen 0 64x64x24`.split(
      " ",
    ),
  );
  const address = `--address=${SESSION.DBUS_SESSION_BUS_ADDRESS}`;
  const bus = new Program(["dbus-daemon", "--session", "--print-address", address]);
  await Promise.all([server.says(/^\d+\n/), bus.says(/guid/)]);
  await openWindow();
  await startManager();
  // A first run fills Deno's cache, and takes more memory for that.
  await (await startService())[0]!.stop();
}

/** `folder` has another build. */
export function launchService(args: readonly string[], folder?: string): Program {
  const command = WONDERD.map((word) =>
    folder && word.endsWith("/wonderd.js") ? `${folder}/wonderd.js` : word
  );
  const env = { ...SESSION, MANAGERPID: `${managerPid}` };
  return new Program([...command, "run", "--preset", "auto", ...args], { env });
}

export async function untilWindowIsSeen(wonderd: Program): Promise<void> {
  // The guest has one processor, so asking any sooner would lengthen the start.
  await sleep(SETTLE_MS);
  await until(() => `wonderd to see the window:\n${wonderd.stderr}`, async () => {
    const asking = new Program([...WONDERD, "ctl", "status"], { env: SESSION });
    return /^window +mpv \(\[apps\.mpv\]/m.test((await asking.finish()).stdout);
  });
}

export async function startService(...args: string[]): Promise<Program[]> {
  const wonderd = launchService(args);
  await untilWindowIsSeen(wonderd);
  return [wonderd];
}
