/** `ctl get`, `set` and `unset`. */
import { parseChannel } from "../../../core/daemon/filters.ts";
import type { Pipeline } from "../../../core/pipeline/pipeline.ts";
import { buttonCalled, unknownName } from "../../../core/keymap/check_references.ts";
import { modesOf, type Override } from "../../../core/keymap/compile.ts";
import { locate, placesOf, splitModeCode } from "../../../core/keymap/locate.ts";
import { startOf } from "../../../core/keymap/problems.ts";
import { Selection } from "../../../core/keymap/selection.ts";
import { describeAction } from "../../../core/keymap/write/action.ts";
import { describeOrigin } from "../../../core/keymap/write/places.ts";
import { actionWords } from "../../../core/keymap/write/words.ts";
import { MAX_SCANCODE, parseChord } from "../../../core/keys/scancodes.ts";
import { type Layout, normalButtonName, sharesProtocol } from "../../../core/layout.ts";
import { optional, UserError } from "../../../core/messages/errors.ts";
import { unknown } from "../../../core/messages/suggest.ts";
import { columns, count, hex, quote } from "../../../core/messages/words.ts";
import { splitList } from "../../../core/options.ts";
import { readActionText } from "./action_text.ts";
import type { Request, Result } from "./protocol.ts";
import { receiversOf } from "./status.ts";
import { remotesOf } from "./situation.ts";

const MAX_OVERRIDES = 2000;

interface Target {
  readonly button: string | number;
  /** The layout that `get` shows. */
  readonly layout: Layout;
  /** Undefined: every remote that has such a button. */
  readonly remote: string | undefined;
  /** Undefined: all modes. */
  readonly modes: readonly string[] | undefined;
}

/** The remotes that wonderd has, the likeliest first, or that of one receiver. */
function remotesAtHand(pipeline: Pipeline, receiver?: string): Selection[] {
  const attached = receiversOf(pipeline).filter((found) =>
    String(found.receiver) === (receiver ?? String(found.receiver))
  );
  return remotesOf(attached, [...pipeline.devices.keys()]).map((situation) =>
    new Selection(pipeline.store.keymaps, situation)
  );
}

/** Layouts in order of how likely the user means them: those at hand, then others of their receivers, then all. */
function likelyLayouts(pipeline: Pipeline): Layout[] {
  return [
    ...remotesAtHand(pipeline).map(({ layout }) => layout),
    ...[...pipeline.receivers].flatMap((receiver) => receiver.plugin.layouts),
    ...pipeline.store.keymaps.layouts.values(),
  ];
}

/** The models at hand that a layout's name stands for too. */
function ofKind(pipeline: Pipeline, { name }: Layout): Layout[] {
  return remotesAtHand(pipeline).map(({ layout }) => layout).filter(({ reportedAs }) => reportedAs === name);
}

function resolveNumber(number: number, layouts: readonly Layout[], named: Layout | undefined): Target {
  for (const layout of layouts) {
    const { modeButtons, buttons } = layout;
    const remote = named?.name ?? layout.reportedAs ?? layout.name;
    const split = number <= MAX_SCANCODE ? splitModeCode(layout, number) : undefined;
    if (split) return { button: split.scancode, layout, remote, modes: [split.mode] };
    if (!modeButtons && number in buttons) return { button: number, layout, remote, modes: undefined };
  }
  // A remote that was named may have a button that its layout lacks.
  if (named && !named.modeButtons && number <= MAX_SCANCODE) {
    return { button: number, layout: layouts[0]!, remote: named.name, modes: undefined };
  }
  throw new UserError(
    `no remote has the button ${hex(number)}; \`wonderd show\` lists them, and --remote says whose it is`,
  );
}

function resolve(pipeline: Pipeline, { args, mode, remote }: Request): Target {
  const { keymaps, vocabulary } = pipeline.store;
  const named = keymaps.layout(remote);
  if (remote !== undefined && !named) throw new UserError(unknownName("remote", remote, vocabulary));
  const layouts = named ? [...ofKind(pipeline, named), named] : likelyLayouts(pipeline);
  const typed = normalButtonName(args[0]!);
  const word = buttonCalled(typed, vocabulary) ?? typed;
  const asked = mode === undefined || mode === "all" ? undefined : splitList(mode);
  const hasModes = (layout: Layout): boolean =>
    asked?.every((name) => modesOf(layout, keymaps.softwareModes).includes(name)) ?? true;
  for (const name of asked ?? []) {
    if (!vocabulary.mode.has(name)) throw new UserError(unknown("mode", name, vocabulary.mode));
  }
  const able = layouts.filter(hasModes);
  if (able.length === 0) {
    throw new UserError(
      `no such remote has all of the modes ${mode}; \`wonderd show\` lists a remote's modes`,
    );
  }

  if (/^(0x[\da-f]+|\d\d+)$/.test(word) && !vocabulary.button.has(word)) {
    const target = resolveNumber(Number(word), able, named);
    return mode === undefined ? target : { ...target, modes: asked };
  }
  const button = parseChord(args[0]!) ?? word;
  const has = (layout: Layout): boolean =>
    (typeof button === "string" || layout.readsKeys === true) && placesOf(layout, button).length > 0;
  const layout = able.find(has) ?? (named ? undefined : keymaps.options.models.all.find(has));
  if (layout) return { button, layout, remote, modes: asked };
  if (!buttonCalled(word, vocabulary)) throw new UserError(unknownName("button", word, vocabulary));
  throw new UserError(
    `no remote with that name and those modes has a button ${quote(word)}; \`wonderd show\` lists them`,
  );
}

function selectionFor(pipeline: Pipeline, layout: Layout, { channel, receiver, app }: Request): Selection {
  const atHand = remotesAtHand(pipeline, receiver);
  const same = atHand.find((remote) => remote.layout.name === layout.name);
  return new Selection(pipeline.store.keymaps, {
    layout: layout.name,
    channel: channel === undefined ? same?.channel : parseChannel(channel),
    device: (same ?? atHand.find((remote) => sharesProtocol(remote.layout, layout)))?.device,
    app,
    window: pipeline.facts.lock ? undefined : pipeline.facts.window,
  });
}

export function getBinding(pipeline: Pipeline, request: Request): Result {
  const { button, layout, modes } = resolve(pipeline, request);
  const selection = selectionFor(pipeline, layout, request);
  const bindings = (modes ?? selection.modes).flatMap((mode) =>
    locate(layout, button, mode).slice(0, 1).map((scancode) => {
      const { action, at } = selection.with({ mode }).table.get(scancode) ?? {};
      return {
        remote: layout.reportedAs ?? layout.name,
        ...layout.reportedAs && { model: layout.name },
        mode,
        scancode,
        action: describeAction(action, { withLabel: false }),
        from: describeOrigin(at),
        label: actionWords(action),
      };
    })
  );
  const rows = columns(bindings.map(({ mode, action, from, label }) => [mode, action, from, label]));
  // `set` can name a window that has no table.
  const isSet = bindings.some(({ from }) => from === "ctl");
  return { text: selection.doubt && !isSet ? `${rows}\nwarning: ${selection.doubt}` : rows, bindings };
}

/** The overrides that remain when the target's are taken away. One for all modes yields only to another such. */
function others(pipeline: Pipeline, { button, remote, modes }: Target, app: string | undefined): Override[] {
  return pipeline.store.overrides.filter((old) =>
    old.binding.button !== button || old.remote !== remote || old.app !== app ||
    (modes && !modes.some((mode) => mode === old.mode))
  );
}

function apply(pipeline: Pipeline, request: Request, overrides: readonly Override[]): Result {
  pipeline.store.overrides = overrides;
  pipeline.changed();
  return getBinding(pipeline, request);
}

function resolveForChange(pipeline: Pipeline, request: Request): Target {
  if (request.channel !== undefined) {
    throw new UserError("this applies to all channels; for one, write a keymap with channels = [...]");
  }
  return resolve(pipeline, request);
}

export function setBinding(pipeline: Pipeline, request: Request): Result {
  const target = resolveForChange(pipeline, request);
  const { action, warnings } = readActionText(request.args[1]!, pipeline.store);
  const binding = { button: target.button, action, at: startOf("ctl") };
  const added = (target.modes ?? [undefined]).map((mode) => ({
    binding,
    remote: target.remote,
    mode,
    app: request.app,
  }));
  const overrides = [...others(pipeline, target, request.app), ...added];
  if (overrides.length > MAX_OVERRIDES) {
    throw new UserError(`${count(MAX_OVERRIDES, "binding")} are set already; unset some`);
  }
  const result = apply(pipeline, request, overrides);
  return { ...result, text: [result.text, ...warnings.map((warning) => `warning: ${warning}`)].join("\n") };
}

export function unsetBinding(pipeline: Pipeline, request: Request): Result {
  const overrides = others(pipeline, resolveForChange(pipeline, request), request.app);
  if (overrides.length === pipeline.store.overrides.length) {
    throw new UserError(
      "nothing was set in this way; give the button, --mode, --app and --remote as you did for `ctl set`",
    );
  }
  return apply(pipeline, request, overrides);
}

/** For after a change of the keyboard layout. A binding that the new one cannot type stays as it is. */
export function readOverridesAgain(pipeline: Pipeline): void {
  const { store } = pipeline;
  if (store.overrides.length === 0) return;
  const { vocabulary, context } = store;
  store.overrides = store.overrides.map(({ binding, ...where }) => {
    const read = optional(() => readActionText(describeAction(binding.action), { vocabulary, context }));
    return { ...where, binding: { ...binding, action: read?.action ?? binding.action } };
  });
  pipeline.changed();
}
