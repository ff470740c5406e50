/**
 * The C library. The constants and layouts in this folder hold for x86-64 and arm64 alike: both are little-endian
 * LP64, use the generic ioctl, open and errno numbers, and pass variadic integers as they do fixed ones.
 */
import { UserError } from "../../../core/messages/errors.ts";

export const EPERM = 1;
export const ENOENT = 2;
export const EINTR = 4;
export const ENXIO = 6;
export const EAGAIN = 11;
export const EACCES = 13;
export const EBUSY = 16;
export const ENODEV = 19;
export const EROFS = 30;
export const EPIPE = 32;
export const ECONNRESET = 104;
export const ESHUTDOWN = 108;

export const O_RDONLY = 0o0;
export const O_WRONLY = 0o1;
export const O_RDWR = 0o2;
export const O_NONBLOCK = 0o4000;
/** Always set, or a command started by a button would keep the receiver claimed and the keyboard alive. */
export const O_CLOEXEC = 0o2000000;

// Sizes and requests are declared 32 bits wide, which they fit, because 64-bit arguments would need BigInts.
// The `...Later` calls block a thread of their own, and their errno stays there.
const SYMBOLS = {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  access: { parameters: ["buffer", "i32"], result: "i32" },
  write: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  pread: { parameters: ["i32", "buffer", "u32", "i64"], result: "i32" },
  lseek: { parameters: ["i32", "i64", "i32"], result: "i64" },
  getdirentries64: { parameters: ["i32", "buffer", "u32", "buffer"], result: "i32" },
  readLater: { name: "read", parameters: ["i32", "buffer", "u32"], result: "i32", nonblocking: true },
  ioctl: { parameters: ["i32", "u32", "buffer"], result: "i32" },
  ioctlLater: { name: "ioctl", parameters: ["i32", "u32", "buffer"], result: "i32", nonblocking: true },
  ioctlValue: { name: "ioctl", parameters: ["i32", "u32", "u32"], result: "i32" },
  pollLater: { name: "poll", parameters: ["buffer", "u32", "i32"], result: "i32", nonblocking: true },
  pipe2: { parameters: ["buffer", "i32"], result: "i32" },
  eventfd: { parameters: ["u32", "i32"], result: "i32" },
  syscall: { parameters: ["i32", "i32", "i32"], result: "i32" },
  inotify_init1: { parameters: ["i32"], result: "i32" },
  inotify_add_watch: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  inotify_rm_watch: { parameters: ["i32", "i32"], result: "i32" },
  socket: { parameters: ["i32", "i32", "i32"], result: "i32" },
  connect: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  send: { parameters: ["i32", "buffer", "u32", "i32"], result: "i32" },
  recvmsg: { parameters: ["i32", "buffer", "i32"], result: "i32" },
  shutdown: { parameters: ["i32", "i32"], result: "i32" },
  free: { parameters: ["pointer"], result: "void" },
  malloc_trim: { parameters: ["u32"], result: "i32" },
  strerror: { parameters: ["i32"], result: "pointer" },
  __errno_location: { parameters: [], result: "pointer" },
} as const;

type Libc = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

let loaded: { symbols: Libc; errno: Int32Array } | undefined;

function load(): NonNullable<typeof loaded> {
  if (Deno.build.os !== "linux") {
    throw new UserError("receivers and uinput need Linux; `wonderd replay` works anywhere");
  }
  const { symbols } = Deno.dlopen("libc.so.6", SYMBOLS);
  return {
    symbols,
    errno: new Int32Array(Deno.UnsafePointerView.getArrayBuffer(symbols.__errno_location()!, 4)),
  };
}

/** Loaded at first use, so that commands without devices need no FFI. */
export function libc(): Libc {
  return (loaded ??= load()).symbols;
}

/** Read it straight after the call that failed. */
export function errno(): number {
  return loaded!.errno[0]!;
}

class SystemError extends Error {
  readonly errno: number;

  constructor(what: string, code: number) {
    super(`${what}: ${Deno.UnsafePointerView.getCString(libc().strerror(code)!)}`);
    this.errno = code;
  }
}

export function failedWith(error: unknown, ...codes: number[]): boolean {
  return error instanceof SystemError && codes.includes(error.errno);
}

/** Passes on a call's result, or throws if it failed. */
export function check(result: number, what: string): number {
  if (result < 0) throw new SystemError(what, errno());
  return result;
}

export function cString(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${text}\0`);
}

export function open(path: string, flags: number): number {
  return check(libc().open(cString(path), flags | O_CLOEXEC), `cannot open ${path}`);
}

export function canReadAndWrite(path: string): boolean {
  return libc().access(cString(path), 0o6) === 0;
}
