import { DEFAULT_MODE } from "../../../core/layout.ts";
import { printable } from "../../../core/messages/words.ts";
import type { Output, OutputContext } from "../../../core/plugin.ts";
import { sleep, within } from "../../../core/time/wait.ts";
import type { Notice, Notifier } from "../../lib/desktop/notifier.ts";
import { DesktopServer } from "./server.ts";

const SHOWN_MS = 3000;
const GRACE_MS = 1000;

/** The bus hangs up on a NUL or broken Unicode. */
function noticeOf(text: string): Notice {
  const [summary = "", ...rest] = text.toWellFormed().split("\n").map(printable);
  return { summary, body: rest.join("\n"), ms: SHOWN_MS };
}

interface Message {
  readonly text: string;
  /** A fault of a keymap is too long for the desktop's own display, which has gone again in a moment. */
  readonly isBrief: boolean;
}

/** Shows texts where they can be seen. Of those that come while one is on its way, the last counts. */
class Messenger {
  /** The application in front. */
  app: string | undefined;
  readonly #log: OutputContext["log"];
  readonly #desktop: OutputContext["desktop"];
  readonly #programs: readonly Notifier[];
  #server: DesktopServer | undefined;
  #next: Message | undefined;
  #sending: Promise<void> | undefined;

  constructor({ log, desktop }: OutputContext, programs: readonly Notifier[]) {
    this.#programs = programs;
    this.#desktop = desktop;
    this.#log = log;
  }

  show(message: Message): void {
    this.#next = message;
    this.#sending ??= this.#send();
  }

  async close(): Promise<void> {
    await within(GRACE_MS, this.#sending);
    await this.#server?.close();
  }

  async #send(): Promise<void> {
    // Connecting takes a while, so the other events of this press go first.
    await sleep(0);
    for (let message = this.#next; message; message = this.#next) {
      this.#next = undefined;
      const notice = noticeOf(message.text);
      if (message.isBrief && await this.#desktop().show(`${notice.summary}\n${notice.body}`.trim())) continue;
      if (!await this.#deliver(notice)) {
        this.#log.once("notifications are not shown, since no server for them answers");
      }
    }
    this.#sending = undefined;
  }

  /** With no window known, either the desktop or a program may be what is seen. */
  async #deliver(notice: Notice): Promise<boolean> {
    const onDesktop = (): Promise<boolean> => (this.#server ??= new DesktopServer()).show(notice);
    const inFront = this.#programs.find((program) => program.isWindow(this.app));
    if (inFront) return await inFront.show(notice) || onDesktop();
    const isShown = await onDesktop();
    const unseen = this.#programs.filter((program) => !this.app && (!isShown || program.isConnected()));
    return (await Promise.all(unseen.map((program) => program.show(notice)))).includes(true) || isShown;
  }
}

/** Shows `notify` events and changes of mode. */
export function openOutput(context: OutputContext, programs: readonly Notifier[]): Output {
  const { on, options, capabilities } = context;
  const wanted = options.get("notify") ?? "all";
  const messenger = new Messenger(context, programs);
  let { softwareModes } = capabilities;
  /** The mode of each receiver and channel. */
  const modes = new Map<string, string>();

  on("focus", ({ app }) => void (messenger.app = app));
  on("notify", ({ text, channel }) => {
    const isAction = channel !== undefined;
    if (wanted === "all" || (wanted === "actions" && isAction)) messenger.show({ text, isBrief: isAction });
  });
  on("mode", ({ mode, receiver, channel }) => {
    const before = modes.get(`${receiver} ${channel}`) ?? DEFAULT_MODE;
    modes.set(`${receiver} ${channel}`, mode);
    if (wanted === "all" && [before, mode].some((name) => softwareModes.includes(name))) {
      messenger.show({ text: `Mode: ${mode}`, isBrief: true });
    }
  });
  return {
    configure: (changed) => void (softwareModes = changed.softwareModes),
    close: () => messenger.close(),
  };
}
