import { LIMITS } from "../keymap/limits.ts";
import { comment, isPointerButton, layoutToml, type NamedButton } from "../keymap/write_layout.ts";
import { buttonNames, type Layout, pluginLayouts } from "../layout.ts";
import type { DevicePlugin } from "../plugin.ts";
import { hex, quote } from "../words.ts";
import type { ConfCode, ConfRemote } from "./conf.ts";
import { namer } from "./names.ts";

const REPORT_BITS = 40n;
/** More than any remote has, and few enough for one keymap file. */
const MAX_CODES = 500;

export interface Note {
  readonly line: number;
  readonly text: string;
}

export type Conversion =
  | { readonly declined: string }
  | {
    readonly layoutName: string;
    readonly buttons: number;
    readonly toml: string;
    readonly leftOut: readonly Note[];
  };

/** As C's strtoull reads it: hex, octal with a leading 0, or decimal. */
function parseNumber(text: string | undefined): bigint | undefined {
  if (text === undefined || text.length > 24) return undefined;
  if (/^0[0-7]+$/.test(text)) return BigInt(`0o${text}`);
  return /^(0x[\da-f]+|\d+)$/i.test(text) ? BigInt(text) : undefined;
}

/** Returns what turns a code into the report's bytes, or why the remote's settings allow none. */
function assembler({ settings }: ConfRemote): ((code: string) => Uint8Array | undefined) | string {
  if (["one", "zero", "header"].some((name) => settings.get(name)?.some((time) => parseNumber(time)))) {
    return "it has pulse timings, so it is an infrared remote";
  }
  const names = ["pre_data_bits", "pre_data", "bits", "post_data_bits", "post_data"];
  const numbers = names.map((name) => settings.has(name) ? parseNumber(settings.get(name)![0]) : 0n);
  if (numbers.includes(undefined)) return `its ${names[numbers.indexOf(undefined)]} is not a number`;
  const [preBits = 0n, pre = 0n, bits = 0n, postBits = 0n, post = 0n] = numbers;
  const total = preBits + bits + postBits;
  if (bits === 0n || total > REPORT_BITS || total % 8n !== 0n) {
    return `its codes have ${total} bits, which is no report's length`;
  }
  return (text) => {
    const code = parseNumber(text);
    if (code === undefined || code >> bits || pre >> preBits || post >> postBits) return undefined;
    const report = ((pre << bits | code) << postBits | post) << (REPORT_BITS - total);
    return Uint8Array.from([32n, 24n, 16n, 8n, 0n], (shift) => Number(report >> shift & 0xffn));
  };
}

export function lircName({ settings, line }: ConfRemote): string {
  return settings.get("name")?.join(" ") || `remote-${line}`;
}

function layoutNameFor(remote: ConfRemote, taken: ReadonlySet<string>): string {
  const stem = lircName(remote).toLowerCase().replace(/[^a-z\d]+/g, "-").slice(0, LIMITS.nameLength - 12)
    .replace(/^-|-$/g, "");
  return stem === "" || taken.has(stem) ? `${stem || "remote"}-${remote.line}` : stem;
}

/** Every code ends up in the layout or in `leftOut`. `taken` are the layout names in use. */
export function convert(
  remote: ConfRemote,
  devices: readonly DevicePlugin[],
  taken: ReadonlySet<string>,
): Conversion {
  const assemble = remote.fault ?? assembler(remote);
  if (typeof assemble === "string") return { declined: assemble };
  if (remote.codes.length > MAX_CODES) return { declined: `it has more than ${MAX_CODES} codes` };
  const commonName = namer(pluginLayouts(devices).flatMap(buttonNames));
  const buttons = new Map<number, NamedButton & { readonly lircName: string }>();
  const like = new Set<Layout>();
  const all = remote.codes.flatMap(({ name, values: [value = ""] }) => {
    const code = assemble(value);
    return code ? { name, code } : [];
  });

  /** Returns why the code gives no button. */
  const add = ({ name: lircName }: ConfCode, value: string): string | undefined => {
    const bytes = assemble(value);
    if (!bytes) return `${quote(value)} is not a code of the stated length`;
    const found = devices.map((plugin) => plugin.fromLirc?.(bytes, all)).find((result) =>
      result !== undefined
    );
    if (typeof found !== "object") return found ?? "it is no report of an ATI or X10 receiver";
    const { layout, scancode } = found;
    const earlier = buttons.get(scancode)?.lircName;
    // A button stands twice in many files, once for each value of its toggle bit.
    if (earlier !== undefined) {
      return earlier === lircName ? undefined : `it has the same scancode as ${quote(earlier)}`;
    }
    const usual = layout.buttons[scancode];
    const name = usual && isPointerButton(usual)
      ? usual
      : commonName(lircName) ?? `button_${hex(scancode).slice(2)}`;
    buttons.set(scancode, { name, lircName, ...name === lircName ? {} : { comment: lircName } });
    like.add(layout);
    return undefined;
  };

  const leftOut = remote.codes.flatMap((code) =>
    (code.values.length > 0 ? code.values : [""]).flatMap((value, index) => {
      const reason = index > 0 ? "only the first of its codes is used" : add(code, value);
      return reason && index < 2 ? { line: code.line, text: `left out ${quote(code.name)}: ${reason}` } : [];
    })
  );
  if (buttons.size === 0) {
    return { declined: leftOut[0] ? `no code is usable (${leftOut[0].text})` : "it has no codes" };
  }

  const layoutName = layoutNameFor(remote, taken);
  const heading = [
    comment(`Imported from the LIRC remote ${quote(lircName(remote))}; it works on every channel.`),
    comment(`Use it with \`wonderd --remote ${layoutName}\`, or on some channels by a line like this:`),
    comment("channels = [1]"),
    ...leftOut.map((note) => comment(note.text)),
  ];
  return {
    layoutName,
    buttons: buttons.size,
    leftOut,
    toml: `${heading.join("\n")}\n\n${layoutToml(layoutName, [...like], buttons)}\n`,
  };
}
