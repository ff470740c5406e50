/**
 * Where one press ends and the next begins. X10 remotes send no release: a tap is a burst of about five equal reports,
 * a held button goes on at the same pace, and any report may be lost. docs/lost-reports.md has the reasoning.
 */

/** Reports come 40 or 48 ms apart. */
export const LONGEST_STEP = 48;
const SHORTEST_STEP = 40;
const JITTER = 4;

const TAP_REPORTS = 5;
/** Longer than five reports last, and shorter than six. */
const TAP_SPAN = 210;
/** Remotes with a toggle bit send up to six. */
const TOGGLE_TAP_SPAN = 245;
/** A slow finger makes a tap of up to eight. */
const SLOW_TAP_SPAN = 332;
/** No finger presses again sooner after a press's last report. One lost report leaves a shorter gap. */
const SHORTEST_PAUSE = 105;
/** So a second tap starts no sooner than this after the start of the first. */
const EARLIEST_SECOND_TAP = 176 + SHORTEST_PAUSE;
/** How many steps of silence a hold survives, on a clean link and on one that has lost reports. */
const CLEAN_STEPS = 4;
const LOSSY_STEPS = 6;

/** The reports of one press, so far. */
export interface Burst {
  readonly first: number;
  readonly last: number;
  readonly heard: number;
  /** The remote flips a bit with each press, so an unchanged report is the same press. */
  readonly toggles: boolean;
}

/** How a kind of remote paces its reports. */
export interface Rhythm {
  /** The longest time between two reports, if none is lost. */
  readonly step: number;
  /** Whether the burst has outlasted any tap. */
  isHold(burst: Burst): boolean;
  /** When the button counts as released, if nothing more is heard. */
  deadline(burst: Burst, lossy: boolean): number;
  /** The burst after an equal report at `now`, before the deadline. Undefined if that report is a new press. */
  extend(burst: Burst, now: number, lossy: boolean): Burst | undefined;
}

export function startBurst(now: number, toggles: boolean): Burst {
  return { first: now, last: now, heard: 1, toggles };
}

function longer(burst: Burst, now: number): Burst {
  return { ...burst, last: now, heard: burst.heard + 1 };
}

function isWholeSteps(gap: number): boolean {
  return Math.floor((gap + JITTER) / SHORTEST_STEP) * LONGEST_STEP >= gap - JITTER;
}

/** A stricter test, for short spans: the two step lengths take turns, so every second report is 88 ms on. */
function isOnBeat(span: number): boolean {
  const pair = SHORTEST_STEP + LONGEST_STEP;
  return [0, SHORTEST_STEP, LONGEST_STEP, pair].some((beat) => Math.abs(span % pair - beat) <= 1);
}

export const RADIO: Rhythm = {
  step: LONGEST_STEP,

  isHold: ({ first, last, toggles }) => last - first > (toggles ? TOGGLE_TAP_SPAN : TAP_SPAN),

  deadline(burst, lossy): number {
    const { first, last, heard, toggles } = burst;
    if (toggles || RADIO.isHold(burst)) {
      return last + (lossy ? LOSSY_STEPS : CLEAN_STEPS) * LONGEST_STEP + JITTER;
    }
    return Math.max(last + SHORTEST_PAUSE, heard < TAP_REPORTS ? first + EARLIEST_SECOND_TAP : 0);
  },

  extend(burst, now, lossy): Burst | undefined {
    const [gap, age] = [now - burst.last, now - burst.first];
    if (burst.toggles || gap < SHORTEST_PAUSE || age <= TAP_SPAN) return longer(burst, now);
    // On a link that loses nothing, a gap after a slow tap is the pause before the next.
    if (!lossy && RADIO.isHold(burst) && burst.last - burst.first <= SLOW_TAP_SPAN) return undefined;
    // Lost reports leave the remote's beat as it was; a new press starts wherever the finger falls.
    if (RADIO.isHold(burst)) return isWholeSteps(gap) ? longer(burst, now) : undefined;
    // This may be a second tap that fell on the beat. Taking it for a hold would swallow the third as well.
    return isOnBeat(gap) && isOnBeat(age) ? startBurst(now, false) : undefined;
  },
};

const RF_STEP = 120;

/** A tap is up to six frames. */
const RF_TAP_SPAN = 5 * RF_STEP;

/** X10 RF frames come some 110 ms apart. A tap survives the loss of any of them, and a hold that of two in a row. */
export const RF_FRAMES: Rhythm = {
  step: RF_STEP,
  isHold: ({ first, last }) => last - first > RF_TAP_SPAN,
  deadline(burst): number {
    const steps = RF_FRAMES.isHold(burst) ? 3 : 2;
    return Math.max(burst.first + RF_TAP_SPAN, burst.last + steps * RF_STEP + JITTER);
  },
  extend: longer,
};

/** The kernel's rule, for those who set its `repeat_filter`: any gap of that length ends the press. */
export function fixedGap(gap: number): Rhythm {
  return { ...RADIO, deadline: ({ last }) => last + gap, extend: longer };
}
