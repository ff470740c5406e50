/** A Kodi that answers, and what it has told of itself. */
import type { Connection } from "../../../core/plugin.ts";
import type { Playback } from "../../lib/desktop/player.ts";
import { Refusal, Rpc } from "./rpc.ts";

const LAYOUT_SETTING = "input.libinputkeyboardlayout";

const PLAYBACK_AFTER: ReadonlyMap<string, Playback> = new Map([
  ["Player.OnPlay", "Playing"],
  ["Player.OnResume", "Playing"],
  ["Player.OnPause", "Paused"],
  ["Player.OnStop", "Stopped"],
]);

/** Its other requests are for numbers, dates and the like. */
const TEXT_REQUESTS: readonly unknown[] = ["keyboard", "password"];

export type Call = <Result = unknown>(method: string, params?: object) => Promise<Result>;

export class Kodi implements Connection {
  readonly closed: Promise<void>;
  playback: Playback = "Stopped";
  /** Its on-screen keyboard is open. */
  wantsText = false;
  /** The layout that it reads keys by, unless a desktop does that for it. */
  layout: string | undefined;
  readonly #rpc: Rpc;
  readonly #changed: () => void;

  private constructor(socket: Deno.TcpConn, changed: () => void) {
    this.#rpc = new Rpc(socket, (method, data) => this.#announced(method, data));
    this.#changed = changed;
    this.closed = this.#rpc.closed;
  }

  /** Rejects if nothing listens, or what listens is not Kodi. A Kodi that hangs is waited for. */
  static async connect(port: number, changed: () => void): Promise<Kodi> {
    const kodi = new Kodi(await Deno.connect({ hostname: "127.0.0.1", port }), changed);
    await Promise.all([kodi.askLayout(), kodi.#askState()]).catch((error) => {
      kodi.close();
      throw error;
    });
    return kodi;
  }

  readonly call: Call = (method, params) => this.#rpc.call(method, params);

  /** Kodi tells of no change of a setting. It lists this one only where it is in force. */
  async askLayout(): Promise<void> {
    const answer = await this.#ask<{ settings?: { id: string; value: unknown }[] }>("Settings.GetSettings", {
      level: "expert",
      filter: { section: "system", category: "input" },
    });
    const value = answer?.settings?.find(({ id }) => id === LAYOUT_SETTING)?.value;
    const before = this.layout;
    this.layout = typeof value === "string" ? value : undefined;
    if (this.layout !== before) this.#changed();
  }

  close(): void {
    this.#rpc.close();
  }

  /** Undefined if Kodi refuses. */
  #ask<Result>(method: string, params: object): Promise<Result | undefined> {
    return this.call<Result>(method, params).catch((error) =>
      error instanceof Refusal ? undefined : Promise.reject(error)
    );
  }

  async #askState(): Promise<void> {
    const booleans = ["Player.HasMedia", "Player.Paused", "Window.IsActive(virtualkeyboard)"];
    const answers = await this.#ask<Record<string, boolean>>("XBMC.GetInfoBooleans", { booleans });
    const [hasMedia, paused, wantsText] = booleans.map((name) => answers?.[name]);
    if (hasMedia) this.playback = paused ? "Paused" : "Playing";
    this.wantsText ||= wantsText === true;
  }

  #announced(method: string, data: unknown): void {
    if (method.startsWith("Input.OnInput")) {
      const type = (data as { type?: unknown } | null)?.type;
      this.wantsText = method === "Input.OnInputRequested" && TEXT_REQUESTS.includes(type);
    }
    this.playback = PLAYBACK_AFTER.get(method) ?? this.playback;
    this.#changed();
  }
}
