/** The few requests of X11 that following windows and the keyboard needs, through libxcb. Waits are on other threads. */
import { optional } from "../../../core/messages/errors.ts";
import { within } from "../../../core/time/wait.ts";
import { cString, libc } from "../../lib/linux/libc.ts";
import { Struct } from "../../lib/linux/struct.ts";

// A cookie is a struct of one 32-bit number, which is passed and returned as that number is.
const REPLY = { parameters: ["pointer", "u32", "pointer"], result: "pointer", nonblocking: true } as const;
const SYMBOLS = {
  xcb_connect: { parameters: ["buffer", "buffer"], result: "pointer", nonblocking: true },
  xcb_connection_has_error: { parameters: ["pointer"], result: "i32" },
  xcb_disconnect: { parameters: ["pointer"], result: "void" },
  xcb_get_file_descriptor: { parameters: ["pointer"], result: "i32" },
  xcb_flush: { parameters: ["pointer"], result: "i32" },
  xcb_get_setup: { parameters: ["pointer"], result: "pointer" },
  xcb_setup_roots_iterator: { parameters: ["pointer"], result: { struct: ["pointer", "i32", "i32"] } },
  xcb_screen_next: { parameters: ["buffer"], result: "void" },
  xcb_wait_for_event: { parameters: ["pointer"], result: "pointer", nonblocking: true },
  xcb_query_extension: { parameters: ["pointer", "u16", "buffer"], result: "u32" },
  xcb_send_request: { parameters: ["pointer", "i32", "buffer", "buffer"], result: "u32" },
  xcb_wait_for_reply: REPLY,
  xcb_intern_atom: { parameters: ["pointer", "u8", "u16", "buffer"], result: "u32" },
  xcb_intern_atom_reply: REPLY,
  xcb_get_property: { parameters: ["pointer", "u8", "u32", "u32", "u32", "u32", "u32"], result: "u32" },
  xcb_get_property_reply: REPLY,
  xcb_get_input_focus: { parameters: ["pointer"], result: "u32" },
  xcb_get_input_focus_reply: REPLY,
  xcb_query_tree: { parameters: ["pointer", "u32"], result: "u32" },
  xcb_query_tree_reply: REPLY,
  xcb_get_window_attributes: { parameters: ["pointer", "u32"], result: "u32" },
  xcb_get_window_attributes_reply: REPLY,
  xcb_configure_window: { parameters: ["pointer", "u32", "u16", "buffer"], result: "u32" },
  xcb_set_input_focus: { parameters: ["pointer", "u8", "u32", "u32"], result: "u32" },
  xcb_change_window_attributes: { parameters: ["pointer", "u32", "u32", "buffer"], result: "u32" },
  xcb_send_event: { parameters: ["pointer", "u8", "u32", "u32", "buffer"], result: "u32" },
} as const;

type Xcb = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];
type Wait = (xcb: Xcb, connection: Deno.PointerValue) => Promise<Deno.PointerValue>;

const HEADER = 32;
const ANY_TYPE = 0;
const MAX_PROPERTY_WORDS = 1024;
const EVENT_MASK = 0x800;
const VIEWABLE = 2;
const STACK_MODE = 0x40, ABOVE = 0;
const CLIENT_MESSAGE = 33;
const TO_WINDOW_MANAGER = 0x180000;
const SHUT_BOTH = 2;
const CONNECT_MS = 3000;
/** Each wait takes one of the few threads that presses also need, so a server that is silent for this long is left. */
const ANSWER_MS = 5000;

export const PROPERTY_CHANGES = 0x400000;
export const PROPERTY_NOTIFY = 28;

/** As the input focus: the keys go to whichever window is under the pointer. */
export const POINTER_ROOT = 1;

let loaded: Xcb | undefined;
/** The displays for which a thread still waits, since nothing can call off the greeting of a frozen server. */
const frozen = new Set<string>();

/** Copies a reply or an event, and frees it. Only a reply says that it is longer than a header. */
function take(pointer: Deno.PointerValue, isReply: boolean): DataView | undefined {
  if (!pointer) return undefined;
  const view = new Deno.UnsafePointerView(pointer);
  const bytes = new Uint8Array(HEADER + (isReply ? 4 * view.getUint32(4) : 0));
  view.copyInto(bytes);
  libc().free(pointer);
  return new DataView(bytes.buffer);
}

/** A request about a window that has gone gives undefined, and so does any once the connection has ended. */
export class X11 {
  /** That of the screen which the display names. */
  readonly root: number;
  /** The first screen's, which has the properties of the whole server. */
  readonly firstRoot: number;
  readonly #xcb: Xcb;
  readonly #connection: Deno.PointerValue;
  /** The connection may be freed only when no thread waits on it. */
  readonly #waits = new Set<Promise<unknown>>();
  #lastAnswer: Promise<DataView | undefined> = Promise.resolve(undefined);
  #open = true;

  private constructor(xcb: Xcb, connection: Deno.PointerValue, screen: number) {
    this.#xcb = xcb;
    this.#connection = connection;
    const screens = xcb.xcb_setup_roots_iterator(xcb.xcb_get_setup(connection));
    const rootHere = (): number => {
      const address = new DataView(screens.buffer).getBigUint64(0, true);
      return new Deno.UnsafePointerView(Deno.UnsafePointer.create(address)!).getUint32();
    };
    this.firstRoot = rootHere();
    for (let passed = 0; passed < screen; passed++) xcb.xcb_screen_next(screens);
    this.root = rootHere();
  }

  static async connect(display: string, authority: string | undefined): Promise<X11 | undefined> {
    const xcb = loaded ??= optional(() => Deno.dlopen("libxcb.so.1", SYMBOLS).symbols);
    if (!xcb || frozen.has(display)) return undefined;
    // libxcb looks for the display's key only in our own environment.
    if (authority) Deno.env.set("XAUTHORITY", authority);
    // libxcb refuses a screen that the server lacks.
    const screen = new Int32Array(new ArrayBuffer(4));
    const connecting = xcb.xcb_connect(cString(display), screen);
    const connection = await within(CONNECT_MS, connecting);
    if (connection && xcb.xcb_connection_has_error(connection) === 0) {
      return new X11(xcb, connection, screen[0]!);
    }
    if (!connection) frozen.add(display);
    void connecting.then(xcb.xcb_disconnect).then(() => connection ?? frozen.delete(display));
    return undefined;
  }

  get isOpen(): boolean {
    return this.#open;
  }

  async atom(name: string): Promise<number> {
    const reply = await this.#ask((xcb, c) =>
      xcb.xcb_intern_atom_reply(c, xcb.xcb_intern_atom(c, 0, name.length, cString(name)), null)
    );
    return reply?.getUint32(8, true) ?? 0;
  }

  /** Undefined if the window has no such property. */
  async property(window: number, atom: number): Promise<ArrayBuffer | undefined> {
    const reply = await this.#ask((xcb, c) =>
      xcb.xcb_get_property_reply(
        c,
        xcb.xcb_get_property(c, 0, window, atom, ANY_TYPE, 0, MAX_PROPERTY_WORDS),
        null,
      )
    );
    if (!reply?.getUint32(8, true)) return undefined;
    return (reply.buffer as ArrayBuffer).slice(
      HEADER,
      HEADER + reply.getUint32(16, true) * reply.getUint8(1) / 8,
    );
  }

  /** A property that holds windows or atoms. */
  async numbers(window: number, atom: number): Promise<Uint32Array | undefined> {
    const bytes = await this.property(window, atom);
    return bytes && new Uint32Array(bytes, 0, bytes.byteLength >> 2);
  }

  async inputFocus(): Promise<number> {
    const reply = await this.#ask((xcb, c) =>
      xcb.xcb_get_input_focus_reply(c, xcb.xcb_get_input_focus(c), null)
    );
    return reply?.getUint32(8, true) ?? 0;
  }

  /** The children are from the lowest up. */
  async family(window: number): Promise<{ parent: number; children: Uint32Array }> {
    const reply = await this.#ask((xcb, c) =>
      xcb.xcb_query_tree_reply(c, xcb.xcb_query_tree(c, window), null)
    );
    return {
      parent: reply?.getUint32(12, true) ?? 0,
      children: reply ? new Uint32Array(reply.buffer, HEADER) : new Uint32Array(),
    };
  }

  async isShown(window: number): Promise<boolean> {
    const reply = await this.#ask((xcb, c) =>
      xcb.xcb_get_window_attributes_reply(c, xcb.xcb_get_window_attributes(c, window), null)
    );
    return reply?.getUint8(26) === VIEWABLE;
  }

  /** For where there is no window manager to ask. */
  raise(window: number, withFocus: boolean): void {
    if (!this.#open) return;
    this.#xcb.xcb_configure_window(this.#connection, window, STACK_MODE, Uint32Array.of(ABOVE));
    if (withFocus) this.#xcb.xcb_set_input_focus(this.#connection, POINTER_ROOT, window, 0);
    this.#xcb.xcb_flush(this.#connection);
  }

  /** Asks for these events of a window, in place of those before. */
  select(window: number, mask: number): void {
    if (!this.#open) return;
    this.#xcb.xcb_change_window_attributes(this.#connection, window, EVENT_MASK, Uint32Array.of(mask));
    this.#xcb.xcb_flush(this.#connection);
  }

  tellWindowManager(window: number, type: number, data: readonly number[]): void {
    if (!this.#open) return;
    const event = new Uint32Array(HEADER / 4);
    event.set([CLIENT_MESSAGE | 32 << 8, window, type, ...data]);
    this.#xcb.xcb_send_event(this.#connection, 0, this.root, TO_WINDOW_MANAGER, event);
    this.#xcb.xcb_flush(this.#connection);
  }

  /** The numbers of an extension's requests and of its first event. Undefined if the server lacks it. */
  async extension(name: string): Promise<{ opcode: number; event: number } | undefined> {
    const reply = await this.#ask((xcb, c) =>
      xcb.xcb_wait_for_reply(c, xcb.xcb_query_extension(c, name.length, cString(name)), null)
    );
    return reply?.getUint8(8) ? { opcode: reply.getUint8(9), event: reply.getUint8(10) } : undefined;
  }

  /** A request of an extension that has a reply. Its fields are an even number of 16-bit words. */
  request(opcode: number, minor: number, fields: readonly number[]): Promise<DataView | undefined> {
    return this.#ask((xcb, c) => xcb.xcb_wait_for_reply(c, this.#queue(opcode, minor, fields, true), null));
  }

  /** The same for one that has none. */
  send(opcode: number, minor: number, fields: readonly number[]): void {
    if (!this.#open) return;
    this.#queue(opcode, minor, fields, false);
    this.#xcb.xcb_flush(this.#connection);
  }

  nextEvent(): Promise<DataView | undefined> {
    return this.#wait((xcb, c) => xcb.xcb_wait_for_event(c), false);
  }

  async close(): Promise<void> {
    if (!this.#open) return;
    this.#open = false;
    libc().shutdown(this.#xcb.xcb_get_file_descriptor(this.#connection), SHUT_BOTH);
    await Promise.all(this.#waits);
    this.#xcb.xcb_disconnect(this.#connection);
  }

  /** libxcb fills in the opcode and the length, and wants two spare `iovec`s before the request's own. */
  #queue(opcode: number, minor: number, fields: readonly number[], hasReply: boolean): number {
    const body = new Struct(4 + 2 * fields.length).u8(1, minor);
    fields.forEach((field, index) => body.u16(4 + 2 * index, field));
    const vectors = new Struct(48).pointer(32, body).i32(40, body.bytes.length);
    const about = new Struct(24).i32(0, 1).u8(16, opcode).u8(17, Number(!hasReply));
    return this.#xcb.xcb_send_request(this.#connection, 0, vectors.bytes.subarray(32), about.bytes);
  }

  /** Questions take turns, so that they hold one thread however many there are. */
  #ask(wait: Wait): Promise<DataView | undefined> {
    return this.#lastAnswer = this.#lastAnswer.then(async () => {
      const patience = setTimeout(() => this.close(), ANSWER_MS);
      return await this.#wait(wait, true).finally(() => clearTimeout(patience));
    });
  }

  async #wait(wait: Wait, isReply: boolean): Promise<DataView | undefined> {
    if (!this.#open) return undefined;
    const waiting = wait(this.#xcb, this.#connection);
    this.#waits.add(waiting);
    return take(await waiting.finally(() => this.#waits.delete(waiting)), isReply);
  }
}
