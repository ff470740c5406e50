/** Which media player a button is meant for, from what the players have said. It does no I/O. */

const RANKS: Readonly<Record<string, number>> = { Playing: 2, Paused: 1 };
/** KDE Connect and its kin offer what a phone plays, which is nothing that a remote is pointed at. */
const PHONES = /^(kdeconnect|gsconnect|valent)(\.|$)/i;

interface Player {
  readonly owner: string;
  status: string;
  /** Counts changes over all players, so a later one is higher. */
  changed: number;
}

export class PlayerChoice {
  /** By what follows the prefix in their bus names, such as `vlc.instance12`. */
  readonly #players = new Map<string, Player>();
  #changes = 0;
  #lastTold: Player | undefined;

  /**
   * A name has a new owner, or with `""` none. If that is a player, returns what takes its answer to the question for its
   * status. A change that it has announced in the meantime is newer than that answer.
   */
  ownerChanged(name: string, owner: string): ((status: unknown) => void) | undefined {
    this.#players.delete(name);
    // playerctld only passes on what the others say.
    if (owner === "" || name === "playerctld") return undefined;
    const player: Player = { owner, status: "", changed: 0 };
    this.#players.set(name, player);
    return (status) => {
      if (player.status === "") this.#setStatus(player, status);
    };
  }

  statusChanged(owner: string, status: unknown): void {
    for (const player of this.#players.values()) if (player.owner === owner) this.#setStatus(player, status);
  }

  statusOf(name: string): string | undefined {
    return this.#players.get(name)?.status;
  }

  /** A button has been sent to this player. */
  told(name: string): void {
    this.#lastTold = this.#players.get(name);
    if (this.#lastTold && this.#lastTold.status !== "Playing") this.#lastTold.changed = ++this.#changes;
  }

  /**
   * Of those with the name, if one is given: the one that last began playing and still is, else the one last paused or
   * told. So Play undoes Stop.
   */
  choose(name: string | undefined): string | undefined {
    const rank = (player: Player): number =>
      RANKS[player.status] ?? (player === this.#lastTold ? RANKS["Paused"]! : 0);
    const [best] = [...this.#players]
      .filter(([own]) =>
        name === undefined ? !PHONES.test(own) : `${own}.`.toLowerCase().startsWith(`${name.toLowerCase()}.`)
      )
      .sort(([, a], [, b]) => rank(b) - rank(a) || b.changed - a.changed);
    return best?.[0];
  }

  #setStatus(player: Player, status: unknown): void {
    if (typeof status !== "string" || status === player.status) return;
    player.status = status;
    player.changed = ++this.#changes;
  }
}
