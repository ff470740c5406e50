/** The calls that the rig needs beyond the product's own. */
export const { symbols: libc } = Deno.dlopen("libc.so.6", {
  socketpair: { parameters: ["i32", "i32", "i32", "buffer"], result: "i32" },
  recv: { parameters: ["i32", "buffer", "u32", "i32"], result: "i32", nonblocking: true },
  send: { parameters: ["i32", "buffer", "u32", "i32"], result: "i32" },
  shutdown: { parameters: ["i32", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  clock_gettime: { parameters: ["i32", "buffer"], result: "i32" },
  clock_settime: { parameters: ["i32", "buffer"], result: "i32" },
  usleep: { parameters: ["u32"], result: "i32" },
});

const timespec = new Int32Array(new ArrayBuffer(16));

/** Microseconds on the clock that evdev stamps events with. */
export function wallMicroseconds(): number {
  libc.clock_gettime(0, timespec);
  return (timespec[0]! >>> 0) * 1e6 + timespec[2]! / 1000;
}

export function stepWallClock(seconds: number): void {
  if (Deno.execPath() !== "/run/bin/deno") throw new Error("only the virtual machine's clock may be set");
  libc.clock_gettime(0, timespec);
  timespec[0]! += seconds;
  if (libc.clock_settime(0, timespec) !== 0) throw new Error("cannot set the clock");
}
