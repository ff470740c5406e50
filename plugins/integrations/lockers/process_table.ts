/** Reads /proc on the path of a press: through libc and into one buffer, since Deno's calls and errors take too long. */
import { libc, O_CLOEXEC, O_RDONLY, open } from "../../lib/linux/libc.ts";

/** In the listing of /proc, the position of a process is at least its id plus this. */
const FIRST_PROCESS_ENTRY = 256;
/** In a `linux_dirent64`. */
const LENGTH_AT = 16, NAME_AT = 19;
/** Some thirty entries, since the older processes may have higher ids than the newest. */
const LISTING_BYTES = 1024;
/** A process shows in /proc a moment after it has got its id, so this many ids are looked at again. */
const OVERLAP = 8;
/** With the lowest usual `pid_max`, 32768, the ids may have gone all the way round after this many starts. */
const FULL_CIRCLE = 25_000;
/** No media PC starts that many any sooner. */
const QUICKEST_CIRCLE_MS = 2000;
/** In /proc/PID/stat, counted from the field after the name. */
const START_TIME_FIELD = 19;
const TICKS_A_SECOND = 100;

const SPACE = 32, CLOSING = 41, ZERO = 48;

export class ProcessTable {
  readonly #folder = open("/proc", O_RDONLY);
  readonly #loadavg = open("/proc/loadavg", O_RDONLY);
  readonly #stat = open("/proc/stat", O_RDONLY);
  /** /proc/stat has a line for each processor, and a number for each interrupt. */
  readonly #buffer = new Uint8Array(new ArrayBuffer(64 * 1024));
  readonly #path = new Uint8Array(new ArrayBuffer(32));
  readonly #position = new BigInt64Array(new ArrayBuffer(8));
  readonly #encoder = new TextEncoder();
  readonly #decoder = new TextDecoder();
  #lookedAt = 0;
  /** At that time: the id that was given out last, and the living processes within `OVERLAP` of it. */
  #newest = 0;
  #latest: readonly number[] = [];
  #starts = NaN;

  /** The living processes that have started since the last call. At first, and where that cannot be told, all. */
  started(): readonly number[] {
    const sinceLastLook = performance.now() - this.#lookedAt;
    this.#lookedAt += sinceLastLook;
    const newest = this.#numberAt(this.#buffer.lastIndexOf(SPACE, this.#read(this.#loadavg) - 1) + 1);
    if (newest > 0 && newest === this.#newest) return [];
    const isRecent = this.#newest > 0 && sinceLastLook < QUICKEST_CIRCLE_MS;
    const isTraceable = newest > 0 && (isRecent || this.#countStarts() < FULL_CIRCLE);
    const [from, known] = isTraceable ? [this.#newest - OVERLAP, this.#latest] : [0, []];
    const ids = !isTraceable || newest >= from
      ? this.#ids(from, isTraceable ? newest : Infinity)
      : [...this.#ids(from, Infinity), ...this.#ids(0, newest)];
    this.#newest = newest;
    this.#latest = ids.filter((pid) => pid >= newest - OVERLAP && pid <= newest);
    return ids.filter((pid) => !known.includes(pid));
  }

  /** Undefined if it has ended. `started` is in seconds since the boot. */
  describe(pid: number): { readonly name: string; readonly started: number } | undefined {
    const buffer = this.#buffer;
    this.#encoder.encodeInto(`/proc/${pid}/stat\0`, this.#path);
    const file = libc().open(this.#path, O_RDONLY | O_CLOEXEC);
    if (file < 0) return undefined;
    const size = this.#read(file);
    libc().close(file);
    if (size === 0) return undefined;
    const nameEnd = buffer.lastIndexOf(CLOSING, size - 1);
    let at = nameEnd;
    for (let field = 0; field <= START_TIME_FIELD; field++) at = buffer.indexOf(SPACE, at) + 1;
    return {
      name: this.#decoder.decode(buffer.subarray(buffer.indexOf(SPACE) + 2, nameEnd)),
      started: this.#numberAt(at) / TICKS_A_SECOND,
    };
  }

  close(): void {
    for (const file of [this.#folder, this.#loadavg, this.#stat]) libc().close(file);
  }

  /** How many processes and threads have started since the last call. That takes the kernel longer than all else here. */
  #countStarts(): number {
    const stat = this.#decoder.decode(this.#buffer.subarray(0, this.#read(this.#stat)));
    const before = this.#starts;
    this.#starts = Number(/^processes (\d+)/m.exec(stat)?.[1]);
    return this.#starts - before;
  }

  /** Returns the size. */
  #read(file: number): number {
    return Math.max(0, libc().pread(file, this.#buffer, this.#buffer.length, 0n));
  }

  #numberAt(start: number): number {
    let number = 0;
    for (let at = start, digit; (digit = this.#buffer[at]! - ZERO) >= 0 && digit <= 9; at++) {
      number = 10 * number + digit;
    }
    return number;
  }

  /** The kernel lists processes by their ids, so a seek passes over the older ones. */
  #ids(first: number, last: number): number[] {
    const buffer = this.#buffer;
    const next = (): number => libc().getdirentries64(this.#folder, buffer, LISTING_BYTES, this.#position);
    const ids: number[] = [];
    libc().lseek(this.#folder, BigInt(FIRST_PROCESS_ENTRY + Math.max(0, first)), 0);
    for (let size = next(); size > 0; size = ids.at(-1)! < last ? next() : 0) {
      for (let at = 0; at < size; at += buffer[at + LENGTH_AT]! | buffer[at + LENGTH_AT + 1]! << 8) {
        ids.push(this.#numberAt(at + NAME_AT));
      }
    }
    return ids.filter((id) => id > 0 && id >= first && id <= last);
  }
}
