import { optional } from "../../core/messages/errors.ts";
import { hexBytes } from "../../core/messages/words.ts";
import type { ReceiverInfo } from "../../core/plugin.ts";
import { configurationDescriptor, deviceDescriptor, interfacesOf, stringDescriptor } from "./descriptors.ts";
import { libc, wallMicroseconds } from "./libc.ts";

const VHCI = "/sys/devices/platform/vhci_hcd.0";
const HEADER = 48;
const UNLINK = 2, SUBMITTED = 3, UNLINKED = 4;
const EPIPE = 32, ECONNRESET = 104;
const UNIX = 1, STREAM_CLOEXEC = 0x80001, WAITALL = 0x100, NOSIGNAL = 0x4000;
const GET_STATUS = 0, CLEAR_FEATURE = 1, GET_DESCRIPTOR = 6;

interface Pipe {
  /** The sequence numbers of the host's waiting reads. */
  readonly reads: number[];
  readonly reports: { readonly bytes: ArrayLike<number>; readonly errno: number }[];
}

/** A USB receiver in software, plugged into the running kernel through vhci-hcd. It speaks USB/IP to it. */
export class VirtualReceiver {
  readonly info: ReceiverInfo;
  /** What the host sent since it was plugged in: start-up writes, vendor requests and cleared halts. */
  written: string[] = [];
  /** When the last answer went to the kernel, in `wallMicroseconds`. */
  lastSent = 0;
  /** It resolves when the host first asks for a report. */
  readonly firstRead: PromiseWithResolvers<void> = Promise.withResolvers();
  /** While set, every read fails at once with this errno. A stall lasts until the host clears it. */
  failing = 0;
  failedReads = 0;
  /** A write of these bytes fails. */
  refusing: string | undefined;
  #socket = -1;
  #port = "";
  #pipes: Pipe[] = [];

  constructor(info: Partial<ReceiverInfo> & { id: string }) {
    this.info = { manufacturer: "", product: "", wakeup: false, ...info };
  }

  /** Whether the host is waiting for a report on every interface. */
  get listening(): boolean {
    return this.#socket >= 0 && this.#pipes.every((pipe) => pipe.reads.length > 0);
  }

  /** The driver of its first interface; `usbfs` for a program. */
  get driver(): string | undefined {
    return optional(() =>
      Deno.readLinkSync(`/sys/bus/usb/devices/${this.#port}:1.0/driver`).split("/").at(-1)
    );
  }

  get node(): string {
    return `/dev/${
      /DEVNAME=(.*)/.exec(Deno.readTextFileSync(`/sys/bus/usb/devices/${this.#port}/uevent`))![1]
    }`;
  }

  plug(): void {
    const ends = new Int32Array(2);
    libc.socketpair(UNIX, STREAM_CLOEXEC, 0, ends);
    const free = Number(/^hs\s+(\d+)\s+004/m.exec(Deno.readTextFileSync(`${VHCI}/status`))![1]);
    Deno.writeTextFileSync(`${VHCI}/attach`, `${free} ${ends[1]} ${0x10002 + free} 1`);
    libc.close(ends[1]!);
    this.#port = `1-${free + 1}`;
    this.#pipes = interfacesOf(this.info).map(() => ({ reads: [], reports: [] }));
    this.written = [];
    void this.#serve(this.#socket = ends[0]!);
  }

  unplug(): void {
    if (this.#socket >= 0) libc.shutdown(this.#socket, 2);
    this.#socket = -1;
  }

  /** Offers a report, or with an errno a failed transfer. */
  report(usbInterface: number, bytes: ArrayLike<number>, errno = 0): void {
    this.#pipes[usbInterface]!.reports.push({ bytes, errno });
    this.#deliver(this.#pipes[usbInterface]!);
  }

  async #serve(socket: number): Promise<void> {
    const receive = async (size: number): Promise<Uint8Array | undefined> => {
      const bytes = new Uint8Array(new ArrayBuffer(size));
      const whole = size === 0 || await libc.recv(socket, bytes, size, WAITALL) === size;
      return whole && socket === this.#socket ? bytes : undefined;
    };
    for (let header = await receive(HEADER); header; header = await receive(HEADER)) {
      const view = new DataView(header.buffer);
      const [command, sequence = 0, , inward, endpoint = 0, target = 0, length = 0] = [
        0,
        4,
        8,
        12,
        16,
        20,
        24,
      ]
        .map((offset) => view.getUint32(offset));
      if (command === UNLINK) {
        const pipe = this.#pipes.find(({ reads }) => reads.includes(target));
        pipe?.reads.splice(pipe.reads.indexOf(target), 1);
        this.#answer(UNLINKED, sequence, pipe ? ECONNRESET : 0);
        continue;
      }
      const data = await receive(inward ? 0 : length);
      if (!data) break;
      if (endpoint === 0) {
        this.#answer(
          SUBMITTED,
          sequence,
          0,
          this.#control(header.subarray(40)).slice(0, inward ? length : 0),
        );
      } else if (inward) {
        this.firstRead.resolve();
        this.#pipes[endpoint - 1]!.reads.push(sequence);
        this.#deliver(this.#pipes[endpoint - 1]!);
      } else if (hexBytes(data) === this.refusing) {
        this.#answer(SUBMITTED, sequence, EPIPE);
      } else {
        this.written.push(hexBytes(data));
        this.#answer(SUBMITTED, sequence, 0, [], data.length);
      }
    }
    libc.close(socket);
  }

  #control([type = 0, request = 0, low = 0, high = 0]: Uint8Array): number[] {
    if (type & 0x60) {
      this.written.push(`control ${hexBytes([type, request])} value ${high << 8 | low}`);
    } else if (request === CLEAR_FEATURE && type === 2) {
      this.written.push("clear halt");
      if (this.failing === EPIPE) this.failing = 0;
    } else if (request === GET_DESCRIPTOR) {
      return [
        [],
        deviceDescriptor(this.info),
        configurationDescriptor(this.info),
        stringDescriptor(this.info, low),
      ][high] ?? [];
    }
    return request === GET_STATUS ? [0, 0] : [];
  }

  #deliver({ reads, reports }: Pipe): void {
    while (reads.length > 0 && (reports.length > 0 || this.failing)) {
      const { bytes, errno } = this.failing ? { bytes: [], errno: this.failing } : reports.shift()!;
      if (errno) this.failedReads++;
      this.#answer(SUBMITTED, reads.shift()!, errno, bytes);
    }
  }

  #answer(
    command: number,
    sequence: number,
    errno: number,
    data: ArrayLike<number> = [],
    length = data.length,
  ): void {
    const packet = new Uint8Array(new ArrayBuffer(HEADER + data.length));
    const view = new DataView(packet.buffer);
    view.setUint32(0, command);
    view.setUint32(4, sequence);
    view.setInt32(20, -errno);
    view.setUint32(24, length);
    packet.set(data, HEADER);
    this.lastSent = wallMicroseconds();
    libc.send(this.#socket, packet, packet.length, NOSIGNAL);
  }
}
