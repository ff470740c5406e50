import type { Invocation } from "../../../core/app.ts";
import { parseChannel } from "../../../core/daemon/filters.ts";
import { openStore, readContext } from "../../../core/daemon/keymap_settings.ts";
import { sameItems } from "../../../core/keymap/model.ts";
import type { Loaded } from "../../../core/keymap/read/file_cache.ts";
import { KeymapFolders } from "../../../core/keymap/read/folder.ts";
import type { Selection } from "../../../core/keymap/selection.ts";
import type { KeymapStore } from "../../../core/keymap/store.ts";
import type { KeyboardLayout } from "../../../core/keys/keyboard_layout.ts";
import { UserError } from "../../../core/messages/errors.ts";
import { type Application, installedApplications } from "../../lib/desktop/applications.ts";
import { digest } from "../../lib/linux/digest.ts";
import { bind, bindInPrograms, unbind } from "./changes/binding.ts";
import { chooseRemote } from "./changes/choice.ts";
import { meaningfulNames, nameButtons } from "./changes/naming.ts";
import type { Changer, Outcome } from "./changes/outcome.ts";
import { setPointerSpeed } from "./changes/pointer.ts";
import { addMode, addProgram, removeScope } from "./changes/scope.ts";
import { Draft, type Snapshot } from "./draft.ts";
import { FieldError } from "./field_error.ts";
import { History } from "./history.ts";
import type {
  Change,
  ChangeRequest,
  Done,
  Preview,
  Programs,
  RemoteChoice,
  View,
  Where,
} from "./messages.ts";
import { programsOf } from "./programs.ts";
import { firstRemote, remoteChoices, remoteOf } from "./remotes.ts";
import { scopesOf } from "./scopes.ts";
import type { Surroundings } from "./surroundings.ts";
import { viewOf } from "./view.ts";
import { titleFor } from "./wording.ts";

const CHANGERS: { readonly [Kind in Change["kind"]]: Changer<Kind> } = {
  "bind": bind,
  "bind in programs": bindInPrograms,
  "unbind": unbind,
  "choose remote": chooseRemote,
  "name buttons": nameButtons,
  "add program": addProgram,
  "add mode": addMode,
  "remove scope": removeScope,
  "set pointer speed": setPointerSpeed,
};

function versionOf({ files, problems, preset }: KeymapStore): string {
  const sources = [...files.map(({ source }) => source), ...new Set(problems.map(({ at }) => at.file))];
  return digest(JSON.stringify([preset, sources]));
}

/** Fills in the remote, also where the one that was asked for has gone. */
function settle(draft: Draft, around: Surroundings, where: Where): Where {
  const { keymaps } = draft.store;
  const channel = where.channel === undefined ? undefined : parseChannel(String(where.channel));
  const situation = keymaps.layout(where.layout) ? { ...where, channel } : firstRemote(keymaps, around);
  return { ...where, ...remoteOf(draft.select(situation)) };
}

/** Makes the change in the draft. */
function attempt(
  draft: Draft,
  around: Surroundings,
  { where, change }: ChangeRequest,
): Outcome & { from: Where } {
  if (!Object.hasOwn(CHANGERS, change.kind)) throw new UserError("there is no such change");
  const from = settle(draft, around, where);
  if (!scopesOf(draft.select(from)).some(({ app, mode }) => app === from.app && mode === from.mode)) {
    throw new UserError("this program or mode is no longer there; choose another");
  }
  return { ...(CHANGERS[change.kind] as Changer<Change["kind"]>)(draft, from, change, around), from };
}

/** The keymaps as the page sees and changes them. Each call reads them as they are on disk now. */
export class Editor {
  readonly #invocation: Invocation;
  readonly #keyboard: KeyboardLayout;
  readonly #history = new History();
  #applications: readonly Application[] = installedApplications();
  #last:
    | { readonly settings: string; readonly files: KeymapFolders; readonly snapshot: Snapshot }
    | undefined;

  constructor(invocation: Invocation, keyboard: KeyboardLayout) {
    this.#invocation = invocation;
    this.#keyboard = keyboard;
  }

  view(around: Surroundings, asked: Where): View {
    const snapshot = this.#read(around);
    const draft = new Draft(snapshot);
    return {
      ...viewOf(draft, settle(draft, around, asked), this.#applications),
      folder: snapshot.folder,
      canUndo: this.#history.canUndo,
      version: versionOf(snapshot.store),
    };
  }

  select(around: Surroundings, where: Where): Selection {
    const draft = new Draft(this.#read(around));
    return draft.select(settle(draft, around, where));
  }

  remotes(around: Surroundings): RemoteChoice[] {
    return remoteChoices(this.#read(around).store.keymaps, around);
  }

  programs(around: Surroundings): Programs {
    this.#applications = installedApplications();
    return programsOf(this.#read(around).store.keymaps, around, this.#applications);
  }

  /** What a button can be called so that it has a meaning at once. */
  labels(around: Surroundings): string[] {
    return Array.from(meaningfulNames(this.#read(around).store.keymaps, around.usualPreset), titleFor).sort();
  }

  preview(around: Surroundings, request: ChangeRequest): Preview {
    try {
      const { cautions = [], consequences = [] } = attempt(new Draft(this.#read(around)), around, request);
      return { cautions, consequences };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const field = error instanceof FieldError ? error.field : undefined;
      return { fault: { text: error.message, field }, cautions: [], consequences: [] };
    }
  }

  save(around: Surroundings, request: ChangeRequest): Done {
    const draft = new Draft(this.#read(around));
    if (request.version !== versionOf(draft.store)) {
      throw new UserError(
        "something else has changed the buttons meanwhile, so nothing was saved; look again, then save",
      );
    }
    const { from, message, where = from } = attempt(draft, around, request);
    this.#history.write({ revisions: draft.revisions, where: from });
    return { message, where };
  }

  undo(): Done {
    return { message: "Undone.", where: this.#history.undo() };
  }

  /** Each change gets a new store, since a faulty file's last good version is not what is on disk. */
  #read({ preset, folders }: Surroundings): Snapshot {
    const settings = JSON.stringify([preset, folders]);
    const last = this.#last?.settings === settings ? this.#last : undefined;
    const files = last?.files ?? new KeymapFolders(folders);
    const loaded = files.load(readContext(this.#invocation.app, this.#keyboard));
    if (last && sameItems(loaded, last.snapshot.loaded)) return last.snapshot;
    const open = (loaded: readonly Loaded[]): KeymapStore =>
      openStore(this.#invocation, { keyboard: this.#keyboard, preset, folders, load: () => loaded });
    this.#last = {
      settings,
      files,
      snapshot: { folder: folders.at(-1)!, loaded, store: open(loaded), open },
    };
    return this.#last.snapshot;
  }
}
