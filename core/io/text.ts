/** The one place where bytes from users' files become text. */
import { reasonOf, UserError } from "../messages/errors.ts";

const LINE_END = /\r\n?/g;
const READ_BYTES = 64 * 1024;
const utf8 = new TextDecoder("utf-8", { fatal: true });

/** Without a byte-order mark, UTF-16 shows in the zero half of its first ASCII character. */
export function utf16Flavour(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return undefined;
}

export interface Text {
  /** Without a byte-order mark, and with `\n` for every line end. */
  readonly text: string;
  /** It was not Unicode, so its characters beyond ASCII are a guess: Windows-1252, which includes Latin-1. */
  readonly guessed: boolean;
}

export function decodeBytewise(bytes: Uint8Array): Text {
  try {
    return { text: utf8.decode(bytes), guessed: false };
  } catch {
    return { text: new TextDecoder("windows-1252").decode(bytes), guessed: true };
  }
}

export function decodeText(bytes: Uint8Array): Text {
  const flavour = utf16Flavour(bytes);
  const { text, guessed } = flavour
    ? { text: new TextDecoder(flavour).decode(bytes), guessed: false }
    : decodeBytewise(bytes);
  return { text: text.replace(LINE_END, "\n"), guessed };
}

/** Reads a whole regular file. The errors leave it to the caller to name it. */
export function readBytes(path: string, limit: number): Uint8Array {
  try {
    // Opening a pipe could wait for ever, so look first.
    const info = Deno.statSync(path);
    if (!info.isFile) throw new UserError("this is not a regular file; name a text file");
    if (info.size > limit) throw new UserError(`the file is larger than ${limit / 1024} KiB; split it up`);
    return Deno.readFileSync(path);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`cannot read it: ${reasonOf(error)}; check its name and permissions`);
  }
}

export class LineTooLong extends UserError {}

/** Cuts a stream of bytes, in any encoding that `decodeText` knows, into lines. It holds one line at most. */
export class LineSplitter {
  readonly #limit: number;
  #bytes: Uint8Array = new Uint8Array(0);
  #text = "";
  /** Undefined until two bytes have come; null unless the stream is UTF-16. */
  #utf16: TextDecoder | null | undefined;
  #afterReturn = false;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Yields the lines that `chunk` completes. Call it without a chunk at the end. */
  *push(chunk?: Uint8Array): Generator<string> {
    let text = this.#decode(chunk);
    if (text !== "") {
      const splitPair = this.#afterReturn && text.startsWith("\n");
      this.#afterReturn = text.endsWith("\r");
      if (splitPair) text = text.slice(1);
    }
    text = this.#text + text.replace(LINE_END, "\n");
    if (!chunk && text !== "" && !text.endsWith("\n")) text += "\n";
    let start = 0;
    for (let end; (end = text.indexOf("\n", start)) >= 0; start = end + 1) {
      this.#checkLength(end - start);
      yield text.slice(start, end);
    }
    this.#text = text.slice(start);
    this.#checkLength(this.#text.length + this.#bytes.length);
  }

  #checkLength(length: number): void {
    if (length > this.#limit) throw new LineTooLong(`the line is longer than ${this.#limit} characters`);
  }

  /** Bytewise text is decoded in whole lines, so that no character is cut in two. */
  #decodableLength(bytes: Uint8Array): number {
    if (this.#utf16 === undefined) return 0;
    return this.#utf16 ? bytes.length : Math.max(bytes.lastIndexOf(0x0a), bytes.lastIndexOf(0x0d)) + 1;
  }

  #decode(chunk: Uint8Array | undefined): string {
    const bytes = new Uint8Array(this.#bytes.length + (chunk?.length ?? 0));
    bytes.set(this.#bytes);
    if (chunk) bytes.set(chunk, this.#bytes.length);
    if (this.#utf16 === undefined && bytes.length >= 2) {
      const flavour = utf16Flavour(bytes);
      this.#utf16 = flavour ? new TextDecoder(flavour) : null;
    }
    const end = chunk ? this.#decodableLength(bytes) : bytes.length;
    this.#bytes = bytes.slice(end);
    const whole = bytes.subarray(0, end);
    return this.#utf16 ? this.#utf16.decode(whole, { stream: !!chunk }) : decodeBytewise(whole).text;
  }
}

export interface Reader {
  read(buffer: Uint8Array): Promise<number | null>;
}

/** The lines of a stream, in batches. Use up each batch before asking for the next. */
export async function* lineBatches(reader: Reader, limit: number): AsyncGenerator<Iterable<string>> {
  const splitter = new LineSplitter(limit);
  const buffer = new Uint8Array(READ_BYTES);
  for (let size = await reader.read(buffer); size !== null; size = await reader.read(buffer)) {
    yield splitter.push(buffer.subarray(0, size));
  }
  yield splitter.push();
}

export async function* lines(reader: Reader, limit: number): AsyncGenerator<string> {
  for await (const batch of lineBatches(reader, limit)) yield* batch;
}
