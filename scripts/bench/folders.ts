/** Large keymap folders, and what they cost on the host. */
import { LIMITS } from "../../core/keymap/limits.ts";
import { CHANNELS } from "../../core/layout.ts";
import { sleep } from "../../core/time/wait.ts";
import { ControlClient } from "../../plugins/lib/ctl/client.ts";
import { HOST_WONDERD, Program } from "../rig/program.ts";
import { until } from "../rig/wait.ts";

export const SAVES = 10;
const BUTTONS = "0 1 2 3 4 5 6 7 8 9 a b c d e f up down left right".split(" ");

interface Folder {
  readonly files: number;
  readonly modes: number;
  readonly channels: number;
  /** The bindings of each mode. */
  readonly lines: readonly string[];
}

export const LARGE: Folder = {
  files: 30,
  modes: 30,
  channels: 10,
  lines: BUTTONS.slice(0, 10).map((button) => `${button} = "y"`),
};

const AT_THE_LIMITS = { files: LIMITS.files, modes: LIMITS.modes, channels: CHANNELS.length };
/** Each fills a file to its limit: with the most steps, and with the most bindings. */
const LARGEST: readonly Folder[] = [
  { ...AT_THE_LIMITS, lines: ["0", "1"].map((button) => `${button}=[${Array(660).fill(30)}]`) },
  {
    ...AT_THE_LIMITS,
    lines: Array.from({ length: 440 }, (_, index) => `0x${(0x500 + index).toString(16)}=30`),
  },
];

export function writeFolder({ files, modes, channels, lines }: Folder, folder: string): string {
  Deno.mkdirSync(folder, { recursive: true });
  const names = Array.from({ length: modes }, (_, index) => `m${index}`);
  for (let index = 0; index < files; index++) {
    const text = [
      `channels = [${index % channels + 1}]`,
      "[keys]",
      `hand = { cycle = ${JSON.stringify(["default", ...names])} }`,
      ...BUTTONS.map((button) => `${button} = "ctrl+x"`),
      ...names.flatMap((name) => [`[modes.${name}]`, ...lines]),
    ];
    Deno.writeTextFileSync(`${folder}/${index}.toml`, `${text.join("\n")}\n`);
  }
  return folder;
}

/** The longest that the daemon fails to answer while one file is saved, which is how long a press would wait. */
export async function measureReloadMs(): Promise<number> {
  const folder = writeFolder(LARGE, Deno.makeTempDirSync());
  const socket = `${folder}/.control`;
  await using daemon = new Program([
    ...HOST_WONDERD,
    "--preset",
    "auto",
    "--output",
    "stdout",
    "--keymaps",
    folder,
    "--socket",
    socket,
  ]);
  const client = await until("the daemon", () => ControlClient.connect(socket));
  await sleep(3000);
  let longest = 0;
  for (let save = 0; save < SAVES; save++) {
    daemon.stderr = "";
    Deno.writeTextFileSync(`${folder}/7.toml`, `# ${save}\n`, { append: true });
    while (!daemon.stderr.includes("reloaded")) {
      const asked = performance.now();
      await client.ask({ command: "follow", args: [] });
      longest = Math.max(longest, performance.now() - asked);
      await sleep(0);
    }
    await sleep(300);
  }
  client.close();
  Deno.removeSync(folder, { recursive: true });
  return longest;
}

/** The peak memory of `check` on the largest folders that the limits allow, in KiB. */
export async function measureLargestFolderKiB(): Promise<number> {
  let peak = 0;
  for (const folder of LARGEST.map((folder) => writeFolder(folder, Deno.makeTempDirSync()))) {
    const { code, stderr } = await new Program(["time", "-f", "%M", ...HOST_WONDERD, "check", folder])
      .finish();
    if (code !== 0) throw new Error(stderr);
    peak = Math.max(peak, Number(stderr.trim().split("\n").at(-1)));
    Deno.removeSync(folder, { recursive: true });
  }
  return peak;
}
