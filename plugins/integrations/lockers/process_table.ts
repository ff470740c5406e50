/** Reads /proc on the path of a press: through libc and into one buffer, since Deno's calls and errors take too long. */
import { optional } from "../../../core/messages/errors.ts";
import { cString, libc, O_CLOEXEC, O_RDONLY, open } from "../../lib/linux/libc.ts";

/** In the listing of /proc, the position of a process is at least its id plus this. */
const FIRST_PROCESS_ENTRY = 256;
/** In a `linux_dirent64`. */
const LENGTH_AT = 16, NAME_AT = 19;
/** A process shows in /proc a moment after it has got its id, so this many ids are looked at again. */
const OVERLAP = 8;
/** With the lowest usual `pid_max`, 32768, the ids may have gone all the way round after this many starts. */
const FULL_CIRCLE = 25_000;
/** In /proc/PID/stat, counted from the field after the name. */
const START_TIME_FIELD = 19;
const TICKS_A_SECOND = 100;

const DECODER = new TextDecoder();

export class ProcessTable {
  readonly #folder = open("/proc", O_RDONLY);
  readonly #loadavg = open("/proc/loadavg", O_RDONLY);
  readonly #buffer = new Uint8Array(new ArrayBuffer(4096));
  readonly #position = new BigInt64Array(1);
  /** At the last look: the id that was given out last, and the number of starts since the boot. */
  #newest = 0;
  #starts = NaN;

  /** The living processes that have started since the last call, and maybe a few more. At first, all. */
  started(): number[] {
    const newest = Number(this.#text(this.#loadavg).split(" ")[4]);
    if (newest > 0 && newest === this.#newest) return [];
    const starts = Number(
      /^processes (\d+)/m.exec(optional(() => Deno.readTextFileSync("/proc/stat")) ?? "")?.[1],
    );
    const from = newest > 0 && starts - this.#starts < FULL_CIRCLE ? this.#newest - OVERLAP : 0;
    [this.#newest, this.#starts] = [newest, starts];
    if (newest > from) return this.#idsFrom(from);
    return this.#idsFrom(0).filter((pid) => pid >= from || pid <= newest);
  }

  /** Undefined if it has ended. The age is right to about a second. */
  describe(pid: number): { readonly name: string; readonly seconds: number } | undefined {
    const file = libc().open(cString(`/proc/${pid}/stat`), O_RDONLY | O_CLOEXEC);
    if (file < 0) return undefined;
    const text = this.#text(file);
    libc().close(file);
    const end = text.lastIndexOf(")");
    if (end < 0) return undefined;
    const started = Number(text.slice(end + 2).split(" ", START_TIME_FIELD + 1)[START_TIME_FIELD]);
    return {
      name: text.slice(text.indexOf("(") + 1, end),
      seconds: Deno.osUptime() - started / TICKS_A_SECOND,
    };
  }

  close(): void {
    for (const file of [this.#folder, this.#loadavg]) libc().close(file);
  }

  #text(file: number): string {
    const size = libc().pread(file, this.#buffer, this.#buffer.length, 0n);
    return DECODER.decode(this.#buffer.subarray(0, Math.max(0, size)));
  }

  /** The kernel lists processes by their ids, so a seek passes over the older ones. */
  #idsFrom(first: number): number[] {
    const buffer = this.#buffer;
    const ids: number[] = [];
    libc().lseek(this.#folder, BigInt(FIRST_PROCESS_ENTRY + Math.max(0, first)), 0);
    for (
      let size;
      (size = libc().getdirentries64(this.#folder, buffer, buffer.length, this.#position)) > 0;
    ) {
      for (let at = 0; at < size; at += buffer[at + LENGTH_AT]! | buffer[at + LENGTH_AT + 1]! << 8) {
        const id = Number(DECODER.decode(buffer.subarray(at + NAME_AT, buffer.indexOf(0, at + NAME_AT))));
        if (id > 0) ids.push(id);
      }
    }
    return ids;
  }
}
