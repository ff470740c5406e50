import { type DeviceName, matchesDevice, usualId } from "../../../core/keymap/devices.ts";
import { LIMITS } from "../../../core/keymap/limits.ts";
import { knownKeycode } from "../../../core/keys/keycodes.ts";
import { optional, UsageError } from "../../../core/messages/errors.ts";
import { fold, printable, quote } from "../../../core/messages/words.ts";
import { Options } from "../../../core/options.ts";
import type { DevicePlugin, ReceiverInfo } from "../../../core/plugin.ts";
import { namesIn } from "../linux/files.ts";
import { ABS_X, BUS_CEC, BUS_VIRTUAL, EV_KEY, EV_REL, FRAME_PLUGIN, OWN_VENDOR } from "./input_events.ts";

/** The kernel's input devices as sysfs lists them, and the words that select one. Nothing here needs a permission. */
const CLASS = "/sys/class/input";
export const INPUT_NODES = "/dev/input";

/** For `--device`: every remote that wonderd has a file for. */
export const KNOWN = "known";

/** A node with none of these keys and with absolute axes is a touchpad or a gamepad, which we could not hand on. */
const REMOTE_KEYS: readonly number[] = ["KEY_OK", "KEY_SELECT", "KEY_ENTER", "KEY_UP"].map(knownKeycode);

const BUS_WORDS: ReadonlyMap<string, Pick<DeviceName, "bus">> = new Map([["bus:cec", { bus: "cec" }], [
  "bus:rc",
  { bus: "rc" },
]]);

export interface InputNode {
  readonly path: string;
  /** Unlike `path`, the kernel never gives it to a later device. */
  readonly sysfs: string;
  readonly name: string;
}

/** One remote, with all of its nodes that wonderd can serve. */
export interface InputDevice {
  /** Equal for the same remote in the same place, whatever its nodes are called. */
  readonly place: string;
  readonly info: ReceiverInfo;
  readonly bus: number;
  readonly nodes: readonly InputNode[];
}

interface Listed extends InputNode {
  readonly place: string;
  readonly id: string;
  readonly bus: number;
  readonly kind: ReceiverInfo["bus"];
  readonly isUsable: boolean;
}

/** Undefined for one of wonderd's own. */
function readNode(node: string): Listed | undefined {
  const sysfs = Deno.realPathSync(`${CLASS}/${node}/device`);
  const text = (name: string): string => Deno.readTextFileSync(`${sysfs}/${name}`).trim();
  const has = (kind: string, codes: readonly number[]): boolean => {
    const words = text(`capabilities/${kind}`).split(" ").map((word) => word.padStart(16, "0"));
    return codes.some((code) => BigInt(`0x${words.join("")}`) >> BigInt(code) & 1n);
  };
  const [bus, vendor] = [text("id/bustype"), text("id/vendor")].map((digits) => parseInt(digits, 16));
  if (bus === BUS_VIRTUAL && vendor === OWN_VENDOR) return undefined;
  const id = `${text("id/vendor")}:${text("id/product")}`;
  const address = text("phys").replace(/\/[^/]*$/, "") + text("uniq");
  // Without an address, nodes belong together if they have a parent in common.
  const parent = optional(() => Deno.realPathSync(`${sysfs}/device`)) ?? sysfs;
  return {
    path: `${INPUT_NODES}/${node}`,
    sysfs,
    name: text("name"),
    place: `${bus} ${id} ${address || parent}`,
    id,
    bus: bus!,
    kind: bus === BUS_CEC ? "cec" : /\/rc\/rc\d+$/.test(parent) ? "rc" : undefined,
    isUsable: has("ev", [EV_KEY, EV_REL]) && (!has("abs", [ABS_X]) || has("key", REMOTE_KEYS)),
  };
}

/** The kernel calls the nodes of "Air Mouse" by names such as "Air Mouse Keyboard". */
function commonName(nodes: readonly InputNode[]): string {
  const [first = [], ...others] = nodes.map(({ name }) => name.split(" "));
  const end = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  return (end > 0 ? first.slice(0, end) : first).join(" ");
}

/** A node that goes while it is being read is left out. */
export function listInputDevices(): InputDevice[] {
  const listed = namesIn(CLASS).filter((name) => /^event\d+$/.test(name))
    .sort((a, b) => Number(a.slice(5)) - Number(b.slice(5)))
    .flatMap((name) => optional(() => readNode(name)) ?? []);
  return Array.from(Map.groupBy(listed, ({ place }) => place), ([place, nodes]) => ({
    place,
    info: {
      id: nodes[0]!.id,
      manufacturer: "",
      product: commonName(nodes),
      wakeup: false,
      ...nodes[0]!.kind && { bus: nodes[0]!.kind },
    },
    bus: nodes[0]!.bus,
    nodes: nodes.filter((node) => node.isUsable),
  })).filter(({ nodes }) => nodes.length > 0);
}

/** The ids and names that `--device` gives. A name may hold commas, so they are no list. */
export function namedDevices(options: Options): string[] {
  const words = options.all("device").map((word) => usualId(word.trim()));
  if (words.some((word) => word === "" || word.length > LIMITS.textLength)) {
    throw new UsageError("--device takes an id such as 1915:1001, or a name; `wonderd devices` lists them");
  }
  const path = words.find((word) => word.startsWith(`${INPUT_NODES}/`));
  if (path) {
    throw new UsageError(
      `--device: ${quote(path)} may be another device tomorrow; \`wonderd devices\` lists ids and names`,
    );
  }
  return words;
}

export function isNamed(words: readonly string[], { info, nodes }: InputDevice): boolean {
  return [info.product, ...nodes.map(({ name }) => name)].some((product) =>
    matchesDevice(words, { ...info, product })
  );
}

export function describeInputDevice({ info }: InputDevice): string {
  return `device ${info.id} ${quote(info.product)}`;
}

/** The best word for `--device`. Many devices that are not on USB have no id of their own. */
export function selectorOf({ id, product }: DeviceName): string {
  return /^000[01]:/.test(id) && product ? printable(product) : id;
}

/** The device that the last `--device` names. Of one that is not here, only that word is known. */
export function deviceNamed(options: Options): DeviceName | undefined {
  const word = namedDevices(options).findLast((word) => fold(word) !== KNOWN);
  if (word === undefined) return undefined;
  return listInputDevices().find((device) => isNamed([word], device))?.info ??
    { id: word, product: word, ...BUS_WORDS.get(fold(word)) };
}

/** The plugin for the kernel's input devices, unless an outside one has taken its name. */
export function framePlugin(devices: Iterable<DevicePlugin>): DevicePlugin | undefined {
  return [...devices].find(({ name, passesKeys }) => name === FRAME_PLUGIN && passesKeys);
}
