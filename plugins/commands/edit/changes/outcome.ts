import type { Draft } from "../draft.ts";
import type { Change, Remark, Where } from "../messages.ts";
import type { Surroundings } from "../surroundings.ts";

export interface Outcome {
  /** What to tell the user once it is saved. */
  readonly message: string;
  /** Another of the user's lines counts instead. */
  readonly isOverruled?: boolean;
  /** Where the page is to look then, if elsewhere. */
  readonly where?: Where;
  readonly cautions?: readonly Remark[];
  readonly consequences?: readonly string[];
}

/** Makes one kind of change in the draft. `where` has its remote filled in. */
export type Changer<Kind extends Change["kind"]> = (
  draft: Draft,
  where: Where,
  change: Extract<Change, { kind: Kind }>,
  surroundings: Surroundings,
) => Outcome;
