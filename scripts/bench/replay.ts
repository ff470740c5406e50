import { formatLine } from "../../core/capture/format.ts";
import { writeAll } from "../../core/io/write.ts";
import { burst, x10Report } from "../rig/reports.ts";
import { percentile } from "./figures.ts";

const ROUNDS = 5;
/** Taps, a hold and the pad, by scancode and number of reports: 50 reports in all. */
const PATTERN = [[0x1e, 5], [0x08, 20], [0x0d, 5], [0x71, 20]] as const;

function writeCapture(path: string, reports: number): void {
  using file = Deno.createSync(path);
  writeAll(file, "receiver 0bc7:0004\n");
  for (let round = 0; round < reports / 50; round++) {
    const lines = PATTERN.flatMap(([code, length], index) =>
      burst((round * PATTERN.length + index) * 1500, x10Report(code), length)
    );
    writeAll(file, lines.map((line) => `${formatLine(line)}\n`).join(""));
  }
}

/** Replays so many reports as JSON to /dev/null, on the host. GNU time reads the peak memory. */
export async function measureReplay(reports: number): Promise<{ seconds: number; peakKiB: number }> {
  const folder = Deno.makeTempDirSync();
  writeCapture(`${folder}/long.cap`, reports);
  const replay = [
    Deno.execPath(),
    "run",
    "-A",
    "--no-config",
    "dist/wonderd.js",
    "replay",
    `${folder}/long.cap`,
    "--keymaps",
    folder,
  ];
  const [seconds, peaks]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const started = performance.now();
    const { success, stderr } = await new Deno.Command("time", {
      args: ["-f", "%M", ...replay],
      stdout: "null",
    }).output();
    if (!success) throw new Error(new TextDecoder().decode(stderr));
    seconds.push((performance.now() - started) / 1000);
    peaks.push(Number(new TextDecoder().decode(stderr)));
  }
  Deno.removeSync(folder, { recursive: true });
  return { seconds: percentile(seconds, 50), peakKiB: percentile(peaks, 50) };
}
