/** What the core needs from the operating system beyond Deno's own API. `plugins/linux` provides it. */
import type { Environment } from "./desktop_session.ts";
import { KeyboardLayout } from "./keys/keyboard_layout.ts";
import type { ReceiverInfo, UsbWrite } from "./plugin.ts";

export interface Platform {
  readonly usb: UsbHost;
  /**
   * Calls `changed`, without polling, shortly after one of the paths or an entry of it is made, changed or removed.
   * The paths need not exist and may lead through links. They are asked for anew after every change.
   */
  watch(paths: () => readonly string[], changed: () => void): Watch;
  findKeyboard(env: Environment): Promise<KeyboardSetting | undefined>;
  /** Throws a `UserError` if there is no such layout, and another error if no layout can be read. */
  loadKeyboard(name: string): KeyboardLayout;
  canReadAndWrite(path: string): boolean;
  /** A process that has the file open, if we may know of one. */
  processHolding(path: string): Process | undefined;
  /** Gives back the memory that only starting needed. */
  trimMemory(): void;
}

export interface KeyboardSetting {
  /** A layout, or `layout:variant`. */
  readonly name: string;
  /** Where it was found. */
  readonly source: string;
}

export interface Process {
  readonly pid: number;
  readonly name: string;
}

export interface Watch {
  close(): void;
}

export interface UsbHost {
  list(ids: ReadonlySet<string>): UsbDevice[];
  /** Calls `changed` when a device comes or goes, gets other permissions, or is let go by a program. */
  watch(changed: () => void): Watch;
  /** Takes the device from its kernel driver and reads it. Throws a `UserError` if only the user can help. */
  open(device: UsbDevice, listener: UsbListener): UsbConnection;
}

export interface UsbDevice extends ReceiverInfo {
  /** Its device node, which is new each time it is plugged in. */
  readonly node: string;
  /** The kernel driver that has it, or `program`. */
  readonly holder: string | undefined;
  /** Whether the kernel lets it wake the machine. */
  readonly mayWake: boolean;
  readonly descriptors: Uint8Array;
}

export interface UsbListener {
  /** An empty report means nothing. `bytes` is overwritten by the next. */
  report(bytes: Uint8Array, usbInterface: number): void;
  /** A transfer failed. The connection tries again by itself. */
  failed(errno: number, usbInterface: number): void;
  /** The device was unplugged, reset or suspended. Nothing follows; close the connection. */
  lost(): void;
}

export interface UsbConnection {
  send(write: UsbWrite): Promise<void>;
  /** Gives the device back to its kernel driver. */
  close(): Promise<void>;
}
