/** The calls that the rig needs beyond the product's own. */
export const { symbols: libc } = Deno.dlopen("libc.so.6", {
  socketpair: { parameters: ["i32", "i32", "i32", "buffer"], result: "i32" },
  recv: { parameters: ["i32", "buffer", "u32", "i32"], result: "i32", nonblocking: true },
  send: { parameters: ["i32", "buffer", "u32", "i32"], result: "i32" },
  shutdown: { parameters: ["i32", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  clock_gettime: { parameters: ["i32", "buffer"], result: "i32" },
  usleep: { parameters: ["u32"], result: "i32" },
});

const timespec = new Int32Array(new ArrayBuffer(16));

/** Microseconds on the clock that evdev stamps events with. */
export function wallMicroseconds(): number {
  libc.clock_gettime(0, timespec);
  return (timespec[0]! >>> 0) * 1e6 + timespec[2]! / 1000;
}
