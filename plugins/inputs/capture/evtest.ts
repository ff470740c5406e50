import type { DeviceName } from "../../../core/keymap/devices.ts";
import { UserError } from "../../../core/messages/errors.ts";
import type { ReceiverInfo } from "../../../core/plugin.ts";
import {
  belongsInFrame,
  BUS_CEC,
  DROPPED,
  EV_MSC,
  EV_REL,
  EV_SYN,
  type KernelEvent,
  SYN_DROPPED,
  SYN_REPORT,
} from "../../lib/evdev/input_events.ts";
import type { CaptureLine } from "./format.ts";
import { MAX_AXIS } from "./frame_words.ts";

/** Reads what evtest prints, as it is pasted into bug reports: quoted, cut short, and with notes in between. */
const MARK = /\b(Event: time \d|Input driver version|Input device (ID|name):)|\btime \d+\.\d+, type \d/i;
const TIME = /\btime\s+(\d{1,11})[.,](\d{1,6})\b/i;
const EVENT = /\btype\s+(\d{1,5})\b.*?\bcode\s+(\d{1,5})\b.*?\bvalue\s+(-?(?:0x)?[\da-f]{1,10})\b/i;
const SYNC = /SYN_REPORT|Report\s+Sync|EV_SYN/i;
const ID = /Input device ID:.*?vendor\s+0x([\da-f]{1,4})\s+product\s+0x([\da-f]{1,4})/i;
const NAME = /Input device name:\s*["\u201c]?(.*?)["\u201d]?\s*$/i;

/** Old kernels stamp each event of a frame by itself. People leave the SYN_REPORT lines out, so a gap ends one too. */
const FRAME_MS = 2;
const MAX_FRAME_EVENTS = 128;
/** The pause that is put between two logs, where time goes back. */
const BETWEEN_LOGS_MS = 1000;

export function isEvtestLine(line: string): boolean {
  return MARK.test(line.replace(/\s+/g, " "));
}

function eventIn(line: string): KernelEvent | undefined {
  const [, type, code, value] = EVENT.exec(line) ?? [];
  if (value === undefined) {
    if (/SYN_DROPPED/i.test(line)) return DROPPED;
    return SYNC.test(line) ? { type: EV_SYN, code: SYN_REPORT, value: 0 } : undefined;
  }
  const isScan = Number(type) === EV_MSC;
  return { type: Number(type), code: Number(code), value: parseInt(value, isScan ? 16 : 10) | 0 };
}

export class EvtestReader {
  /** Called for a line that begins like an event and is none. */
  readonly #cutShort: () => void;
  #info: ReceiverInfo;
  #announced: ReceiverInfo | undefined;
  /** The log's time, in milliseconds, that is our 0. */
  #origin: number | undefined;
  #time = 0;
  #frame: KernelEvent[] = [];
  #dropping = false;

  /** `device` is whose log it is, if it has no header. */
  constructor(device: DeviceName | undefined, cutShort: () => void) {
    this.#info = { id: "0000:0000", manufacturer: "", product: "", wakeup: false, ...device };
    this.#cutShort = cutShort;
  }

  *read(line: string): Generator<CaptureLine> {
    const [, seconds, fraction] = TIME.exec(line) ?? [];
    if (seconds === undefined) return this.#readHeader(line.replace(/\s+/g, " "));
    const event = eventIn(line);
    if (!event) return /Event:/i.test(line) ? this.#cutShort() : undefined;
    const time = this.#timeOf(Number(seconds) * 1000 + Number(`0.${fraction}`) * 1000);
    if (time - this.#time > FRAME_MS || this.#frame.length >= MAX_FRAME_EVENTS) yield* this.#flush();
    if (this.#frame.length === 0) this.#time = Math.max(time, this.#time);
    if (event.type === EV_SYN && event.code === SYN_DROPPED) {
      this.#frame = [DROPPED];
      this.#dropping = true;
    } else if (event.type === EV_SYN) {
      yield* this.#flush();
    } else if (
      belongsInFrame(event.type, event.code) && !this.#dropping &&
      (event.type !== EV_REL || Math.abs(event.value) <= MAX_AXIS)
    ) {
      this.#frame.push(event);
    }
  }

  *end(): Generator<CaptureLine> {
    if (this.#origin === undefined) {
      throw new UserError("this evtest log has no events; press some buttons while evtest runs");
    }
    // The key of a last scan value may have been cut off.
    if (this.#frame.at(-1)?.type === EV_MSC) this.#frame.pop();
    yield* this.#flush();
  }

  #readHeader(line: string): void {
    const id = ID.exec(line)?.slice(1).map((digits) => digits.toLowerCase().padStart(4, "0")).join(":");
    const product = NAME.exec(line)?.[1];
    if (id) {
      const { bus: _bus, ...info } = this.#info;
      const isCec = Number(/\bbus (0x[\da-f]+)/i.exec(line)?.[1]) === BUS_CEC;
      this.#info = { ...info, id, ...isCec && { bus: "cec" } };
    }
    if (product) this.#info = { ...this.#info, product };
  }

  #timeOf(stamp: number): number {
    this.#origin ??= stamp;
    if (stamp - this.#origin < this.#time - FRAME_MS) this.#origin = stamp - this.#time - BETWEEN_LOGS_MS;
    return Math.round(stamp - this.#origin);
  }

  *#flush(): Generator<CaptureLine> {
    if (this.#announced !== this.#info) yield { kind: "receiver", info: this.#info, isInputDevice: true };
    this.#announced = this.#info;
    if (this.#frame.length > 0) yield { kind: "frame", t: this.#time, part: 0, events: this.#frame };
    this.#frame = [];
    this.#dropping = false;
  }
}
