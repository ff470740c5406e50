/** Which file a binding is saved in. */
import { Keymaps } from "../../../core/keymap/keymaps.ts";
import { isByCode, nameIn } from "../../../core/keymap/locate.ts";
import type { Binding, KeymapFile, Scope, Section } from "../../../core/keymap/model.ts";
import { isPreset } from "../../../core/keymap/problems.ts";
import { PAD, scopeOf, Selection } from "../../../core/keymap/selection.ts";
import { tomlString } from "../../../core/keymap/write/toml.ts";
import { parseKeyName, parseScancode } from "../../../core/keys/scancodes.ts";
import { normalButtonName } from "../../../core/layout.ts";
import { UserError } from "../../../core/messages/errors.ts";
import { hex } from "../../../core/messages/words.ts";
import { selectorOf } from "../../lib/evdev/input_devices.ts";
import { type Draft, MADE_BY_PAGE, type NewFile } from "./draft.ts";
import { changeEntry } from "./keymap_text.ts";
import type { Where } from "./messages.ts";
import { isChoice, isOnlyFor, isOwnName } from "./remotes.ts";
import { hasName } from "./wording.ts";

/** The files that a kind of line belongs in, and the one to make if there is none. */
export interface Home extends NewFile {
  suits(file: KeymapFile): boolean;
}

/** A file that the page made for one remote stays out of it, since the user may choose another remote. */
export const GENERAL_HOME: Home = {
  stem: "edited",
  heading: "",
  suits: ({ source, remotes, devices }) => !source.text.startsWith(MADE_BY_PAGE) || !(remotes ?? devices),
};

export function tablePath(scope: Scope | undefined): string[] {
  if (!scope) return ["keys"];
  return scope.app === undefined ? ["modes", scope.mode] : ["apps", scope.app];
}

export function sectionIn({ keys, modes, apps }: KeymapFile, scope: Scope | undefined): Section | undefined {
  if (!scope) return keys;
  return scope.app === undefined ? modes.get(scope.mode) : apps.find(({ name }) => name === scope.app);
}

/** The tables of a file that bind buttons. */
export function tablesOf({ keys, apps, modes }: KeymapFile): [Scope | undefined, Section][] {
  return [
    ...keys ? [[undefined, keys] as [undefined, Section]] : [],
    ...apps.map((section): [Scope, Section] => [{ app: section.name }, section]),
    ...Array.from(modes, ([mode, section]): [Scope, Section] => [{ mode }, section]),
  ];
}

/**
 * Only a file for that remote has a say in an air mouse, and a code means another button on every device. A line for a
 * made-up name stays with its remote, so that it can follow the button to any other name.
 */
function homeOf(selection: Selection, button: string): Home {
  const { layout, device } = selection;
  if (isOwnName(selection, button)) {
    const suits: Home["suits"] = (file) => isOnlyFor(file, layout) && !isChoice(file);
    return { stem: "buttons", heading: `remote = ${tomlString(layout.name)}\n`, suits };
  }
  if (layout.readsKeys && button === PAD) {
    const suits: Home["suits"] = ({ remotes, devices, keys, layout }) =>
      Boolean((remotes ?? devices) && (keys ?? layout));
    return { stem: "pointer", heading: `remote = ${tomlString(layout.name)}\n`, suits };
  }
  if (!layout.readsKeys || !device || hasName(button)) return GENERAL_HOME;
  const suits: Home["suits"] = ({ devices, keys, layout }) => Boolean(devices && (keys ?? layout));
  return { stem: "device", heading: `device = ${tomlString(selectorOf(device))}\n`, suits };
}

/** The user's lines for one button in one table. */
export class Target {
  readonly selection: Selection;
  readonly button: string;
  readonly #draft: Draft;
  readonly #where: Where;
  readonly #scope: Scope | undefined;
  /** Those that apply to this remote, in the order that they are read. */
  readonly #files: readonly KeymapFile[];

  constructor(draft: Draft, where: Where) {
    this.selection = draft.select(where);
    this.button = where.button ?? "";
    if (!this.selection.has(this.button)) throw new UserError("pick a button first");
    this.#draft = draft;
    this.#where = where;
    this.#scope = scopeOf(where);
    const { keymaps, layout, channel, device } = this.selection;
    const isAirMouse = this.button === PAD && layout.readsKeys;
    this.#files = keymaps.filesFor(layout, channel, device).filter((file) =>
      !isPreset(file.source) && (!isAirMouse || file.remotes || file.devices)
    );
  }

  /** The file whose line counts, if that may be changed. */
  get owner(): KeymapFile | undefined {
    const file = this.#files.findLast((file) => this.#binds(file));
    return file && this.#draft.mayChange(file) ? file : undefined;
  }

  /** The owner's line. The pad has none. */
  get line(): Binding | undefined {
    return this.owner && sectionIn(this.owner, this.#scope)?.bindings.findLast((line) => this.#isFor(line));
  }

  /** The same situation without the owner's line. */
  get beneath(): Selection {
    const { owner, line, selection: { keymaps: { options } } } = this;
    if (!owner || !line) return this.selection;
    const thinned = <Kind extends Section>(section: Kind): Kind => ({
      ...section,
      bindings: section.bindings.filter((other) => other !== line),
    });
    const files = options.files.with(options.files.indexOf(owner), {
      ...owner,
      keys: owner.keys && thinned(owner.keys),
      modes: new Map(owner.modes.entries().map(([name, section]) => [name, thinned(section)])),
      apps: owner.apps.map(thinned),
    });
    return new Selection(new Keymaps({ ...options, files }), this.#where);
  }

  /** Into the owner; else into the last file that has the table, or the last of all. Returns the file's path. */
  write(value: string): string {
    const home = homeOf(this.selection, this.button);
    const mayTake = (file: KeymapFile): boolean =>
      this.#draft.mayChange(file, [...tablePath(this.#scope), this.button, value].join());
    // A table without windows of its own takes them from the tables before it.
    const namesWindows = ({ apps }: KeymapFile): boolean =>
      apps.some(({ name, windows }) => name === this.#scope?.app && windows);
    const first = Math.max(
      this.#files.findLastIndex((file) => this.#binds(file)) + 1,
      this.#files.findLastIndex(namesWindows),
    );
    const later = this.#files.slice(first).filter((file) => mayTake(file) && home.suits(file));
    const { owner } = this;
    const file = owner && mayTake(owner)
      ? owner
      : later.findLast((file) => sectionIn(file, this.#scope)) ?? later.at(-1);
    return this.#change(file ?? home, value);
  }

  remove(): void {
    if (!this.owner) throw new UserError("you have not changed this button here");
    this.#change(this.owner, undefined);
  }

  #change(file: KeymapFile | NewFile, value: string | undefined): string {
    const isKey = (key: string): boolean => this.#isButton(key);
    const entry = { table: tablePath(this.#scope), key: this.button, isKey, value };
    return this.#draft.change(file, (bytes) => changeEntry(bytes, entry));
  }

  /** `key` is as a keymap spells it. The kernel's code for a button in one mode is narrower, and so another. */
  #isButton(key: string): boolean {
    const { layout } = this.selection;
    const scancode = parseScancode(key) ??
      (isByCode(layout, key) && layout.readsKeys ? parseKeyName(key) : undefined);
    if (scancode !== undefined) {
      return scancode === this.selection.scancodeOf(this.button) && scancode !== layout.modeButtons?.scancode;
    }
    return (nameIn(layout, normalButtonName(key)) ?? key) === this.button;
  }

  #isFor({ button }: Binding): boolean {
    return this.#isButton(typeof button === "number" ? hex(button) : button);
  }

  #binds(file: KeymapFile): boolean {
    const section = sectionIn(file, this.#scope);
    if (this.button === PAD) return section?.pad !== undefined;
    return section?.bindings.some((line) => this.#isFor(line)) ?? false;
  }
}
