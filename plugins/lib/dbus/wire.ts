/**
 * D-Bus messages as bytes. A struct is an array, and 64 bits are read as a bigint. A dictionary is written from its
 * entries, and read as an object. A variant is written from `[signature, value]`, and read as its value.
 */

export const MessageType = { call: 1, reply: 2, error: 3, signal: 4 } as const;

export interface Message {
  readonly type: number;
  readonly serial: number;
  readonly flags?: number;
  readonly path?: string;
  readonly interface?: string;
  readonly member?: string;
  readonly errorName?: string;
  readonly replySerial?: number;
  readonly destination?: string;
  readonly sender?: string;
  readonly signature?: string;
  readonly body?: readonly unknown[];
}

/** The fields of the header, with their types. Their codes count from 1. */
const FIELDS = [
  ["path", "o"],
  ["interface", "s"],
  ["member", "s"],
  ["errorName", "s"],
  ["replySerial", "u"],
  ["destination", "s"],
  ["sender", "s"],
  ["signature", "g"],
] as const;

const HEADER = "yyyyuua(yv)";
const LITTLE_ENDIAN = "l".charCodeAt(0);
const PROTOCOL_VERSION = 1;
const MAX_BYTES = 2 ** 27;
/** In all arrays of one message. Anyone on a bus can send us one, and presses wait while it is read. */
const MAX_ITEMS = 20_000;

/** So many bytes tell how long a message is. */
export const PREFIX_BYTES = 16;

/** The size of each type of number, and its name in `DataView`. */
const NUMBERS = {
  y: [1, "Uint8"],
  n: [2, "Int16"],
  q: [2, "Uint16"],
  i: [4, "Int32"],
  u: [4, "Uint32"],
  h: [4, "Uint32"],
  x: [8, "BigInt64"],
  t: [8, "BigUint64"],
  d: [8, "Float64"],
} as const;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const scratch = new Uint8Array(8);
const scratchView = new DataView(scratch.buffer);

function isNumber(type: string): type is keyof typeof NUMBERS {
  return type in NUMBERS;
}

function roundUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

/** Where the first item of an array starts. Its length has already brought it to a multiple of 4. */
function firstItemAt(offset: number, type: string): number {
  return /^[xtd({]/.test(type) ? roundUp(offset, 8) : offset;
}

/** The complete types of a signature: `sa{sv}` has `s` and `a{sv}`. */
function typesIn(signature: string): string[] {
  const types: string[] = [];
  let [type, depth] = ["", 0];
  for (const code of signature) {
    type += code;
    if ("({".includes(code)) depth++;
    if (")}".includes(code)) depth--;
    if (depth > 0 || code === "a") continue;
    types.push(type);
    type = "";
  }
  return types;
}

class Reader {
  offset = 0;
  #items = 0;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** A struct, a header and a body all start at a multiple of 8. */
  struct(signature: string): unknown[] {
    this.offset = roundUp(this.offset, 8);
    return typesIn(signature).map((type) => this.#value(type));
  }

  #value(type: string): unknown {
    if (isNumber(type)) {
      const [size, name] = NUMBERS[type];
      this.offset = roundUp(this.offset, size) + size;
      return this.#view[`get${name}`](this.offset - size, this.#bytes[0] === LITTLE_ENDIAN);
    }
    if (type === "b") return this.#value("u") !== 0;
    if (type === "v") return this.#value(this.#value("g") as string);
    if (/^[({]/.test(type)) return this.struct(type.slice(1, -1));
    const length = this.#value(type === "g" ? "y" : "u") as number;
    if (type.startsWith("a")) return this.#array(type.slice(1), length);
    this.offset += length + 1;
    return decoder.decode(this.#bytes.subarray(this.offset - length - 1, this.offset - 1));
  }

  #array(type: string, length: number): unknown {
    this.offset = firstItemAt(this.offset, type);
    const items: unknown[] = [];
    for (const end = this.offset + length; this.offset < end;) {
      if (++this.#items > MAX_ITEMS) throw new Error("this message is too large");
      items.push(this.#value(type));
    }
    return type.startsWith("{") ? Object.fromEntries(items as [string, unknown][]) : items;
  }
}

class Writer {
  readonly bytes: number[] = [];

  struct(signature: string, values: readonly unknown[]): this {
    this.#padTo(roundUp(this.bytes.length, 8));
    typesIn(signature).forEach((type, index) => this.#value(type, values[index]));
    return this;
  }

  #padTo(length: number): void {
    while (this.bytes.length < length) this.bytes.push(0);
  }

  #value(type: string, value: unknown): void {
    if (isNumber(type)) {
      this.#padTo(roundUp(this.bytes.length, NUMBERS[type][0]));
      this.bytes.push(...numberBytes(type, value as number));
    } else if (type === "b") this.#value("u", Number(value));
    else if (type === "v") {
      const [signature, content] = value as [string, unknown];
      this.#value("g", signature);
      this.#value(signature, content);
    } else if (/^[({]/.test(type)) this.struct(type.slice(1, -1), value as unknown[]);
    else if (type.startsWith("a")) this.#array(type.slice(1), value as unknown[]);
    else this.#text(type, value as string);
  }

  #text(type: string, text: string): void {
    // The bus would hang up on us for it.
    if (text.includes("\0")) throw new Error("D-Bus takes no text with a NUL in it");
    const bytes = encoder.encode(`${text}\0`);
    this.#value(type === "g" ? "y" : "u", bytes.length - 1);
    for (const byte of bytes) this.bytes.push(byte);
  }

  #array(type: string, items: readonly unknown[]): void {
    this.#value("u", 0);
    const lengthAt = this.bytes.length - 4;
    const start = firstItemAt(this.bytes.length, type);
    this.#padTo(start);
    for (const item of items) this.#value(type, item);
    this.bytes.splice(lengthAt, 4, ...numberBytes("u", this.bytes.length - start));
  }
}

/** The result holds until the next call. */
function numberBytes(type: keyof typeof NUMBERS, value: number | bigint): Uint8Array {
  const [size, name] = NUMBERS[type];
  if (name === "BigInt64" || name === "BigUint64") scratchView[`set${name}`](0, BigInt(value), true);
  else scratchView[`set${name}`](0, Number(value), true);
  return scratch.subarray(0, size);
}

export function encode(message: Message): Uint8Array {
  const { type, flags = 0, serial, signature = "", body = [] } = message;
  const { bytes } = new Writer().struct(signature, body);
  const fields = FIELDS.flatMap(([name, type], index) =>
    message[name] ? [[index + 1, [type, message[name]]]] : []
  );
  const header = [LITTLE_ENDIAN, type, flags, PROTOCOL_VERSION, bytes.length, serial, fields];
  return Uint8Array.from(new Writer().struct(HEADER, header).struct("", []).bytes.concat(bytes));
}

/** The length of the message that begins with these `PREFIX_BYTES`. */
export function messageLength(prefix: Uint8Array): number {
  const [, , bodyBytes, , fieldBytes] = new Reader(prefix).struct("qquuu") as number[];
  const length = PREFIX_BYTES + roundUp(fieldBytes!, 8) + bodyBytes!;
  if (length > MAX_BYTES) throw new Error("this is no D-Bus message");
  return length;
}

export function decode(bytes: Uint8Array): Message {
  const reader = new Reader(bytes);
  const [, type, flags, , , serial, fields] = reader.struct(HEADER);
  const named = (fields as [number, unknown][]).map(([code, value]) => [FIELDS[code - 1]?.[0], value]);
  const header: Message = { type, flags, serial, ...Object.fromEntries(named.filter(([name]) => name)) };
  return { ...header, body: reader.struct(header.signature ?? "") };
}
