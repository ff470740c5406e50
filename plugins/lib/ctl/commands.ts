import { parseChannels, parseModes } from "../../../core/daemon/filters.ts";
import type { Pipeline } from "../../../core/pipeline/pipeline.ts";
import type { Host, Services } from "../../../core/integration.ts";
import { formatProblem, isError } from "../../../core/keymap/problems.ts";
import { DEFAULT_MODE } from "../../../core/layout.ts";
import { UserError } from "../../../core/messages/errors.ts";
import { unknown } from "../../../core/messages/suggest.ts";
import { count, fold } from "../../../core/messages/words.ts";
import { splitList } from "../../../core/options.ts";
import type { DeviceRules } from "../../../core/plugin.ts";
import { getBinding, setBinding, unsetBinding } from "./bindings.ts";
import { checkShape, type Request, type Response, type Result } from "./protocol.ts";
import { status } from "./status.ts";

function reload(pipeline: Pipeline): Result {
  pipeline.reload();
  const { problems, files } = pipeline.store;
  const report = problems.map(formatProblem);
  if (problems.some(isError)) {
    throw new UserError(["a keymap has errors, so its last good version stays:", ...report].join("\n"));
  }
  return { text: [...report, `${count(files.length, "keymap")} in force`].join("\n") };
}

function filter(pipeline: Pipeline, rules: Partial<DeviceRules>): Result {
  for (const settings of pipeline.devices.values()) Object.assign(settings, rules);
  pipeline.changed();
  return { text: "" };
}

function switchMode({ store, engine }: Pipeline, { args, channel }: Request): Result {
  const mode = fold(args[0]!);
  const known = new Set([DEFAULT_MODE, ...store.keymaps.softwareModes]);
  if (!known.has(mode)) throw new UserError(unknown("software mode", mode, known));
  engine.switchMode(mode, [...parseChannels(splitList(channel ?? "all"))]);
  return { text: "" };
}

function setFocus(pipeline: Pipeline, { args: [name = ""] }: Request): Result {
  const app = name.trim();
  pipeline.report("window", app ? { app, title: "" } : undefined);
  return { text: "" };
}

/** Each checks all its values before it changes anything. */
const HANDLERS: Readonly<
  Record<string, (pipeline: Pipeline, request: Request, services: Services) => Result>
> = {
  status: (pipeline, _, services) => status(pipeline, services),
  reload,
  get: getBinding,
  set: setBinding,
  unset: unsetBinding,
  channels: (pipeline, { args }) => filter(pipeline, { channels: parseChannels(splitList(args[0]!)) }),
  modes: (pipeline, { args }) =>
    filter(pipeline, { modes: parseModes(splitList(args[0]!), pipeline.devices.keys()) }),
  mode: switchMode,
  focus: setFocus,
  // The server sends the events.
  follow: () => ({ text: "" }),
};

export function execute(pipeline: Pipeline, request: Request, services: Services): Response {
  try {
    checkShape(request);
    pipeline.refreshFacts();
    return { ok: true, ...HANDLERS[request.command]!(pipeline, request, services) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { ok: false, error: error.message };
  }
}

/** Until it is disposed of, buttons are reported but do nothing. With `pointer`, the remotes still point. */
export function mute(
  pipeline: Pipeline,
  pointer = false,
  owner: Pick<Host, "grab"> = pipeline.engine,
): Disposable {
  const muted = new DisposableStack();
  muted.use(
    owner.grab(
      pointer ? { otherwise: "pointer", atLock: "suspend" } : { otherwise: "nothing", atLock: "keep" },
    ),
  );
  // Whoever mutes the remotes does so to learn which button is which.
  muted.use(pipeline.learnChords());
  return muted;
}
