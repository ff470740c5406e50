import type { Layout } from "../../../core/layout.ts";
import type { DevicePlugin } from "../../../core/plugin.ts";
import { Timeline } from "../../../core/time/clock.ts";
import {
  decodeFrame,
  encodeFrame,
  EV_KEY,
  EV_MSC,
  EV_REL,
  EV_SYN,
  type KernelEvent,
  MSC_SCAN,
} from "../../lib/evdev/input_events.ts";
import { Claims } from "./claims.ts";
import { GENERIC } from "./layout.ts";
import { type KeyChange, KeyClassifier } from "./key_classifier.ts";

function scanEvents(scan: number | undefined): KernelEvent[] {
  return scan === undefined ? [] : [{ type: EV_MSC, code: MSC_SCAN, value: scan }];
}

function keyEvents(codes: readonly number[], value: number): KernelEvent[] {
  return codes.map((code) => ({ type: EV_KEY, code, value }));
}

/** Takes all that is typed out of each frame, scan values included. A button's modifiers go into the frame of its key. */
export function withoutTyping(
  layoutFor: (usual: Layout) => Layout,
): ReturnType<NonNullable<DevicePlugin["redactor"]>> {
  const claims = new Claims(layoutFor(GENERIC), undefined, true);
  const clock = new Timeline();
  const chords = new Map<number, readonly number[]>();
  const kept: KernelEvent[] = [];
  const keep = ({ code, value, scan }: KeyChange): void => {
    const modifiers = value === 2 ? [] : chords.get(code) ?? [];
    kept.push(...keyEvents(modifiers, value), ...scanEvents(scan), ...keyEvents([code], value));
  };
  const classifier = new KeyClassifier(clock, {
    typed(): void {},
    pressed(key, _scancode, modifiers): void {
      chords.set(key.code, modifiers);
      keep(key);
    },
    changed: keep,
    scanned: (scan) => void kept.push(...scanEvents(scan)),
  });
  return (bytes, time, part) => {
    const frame = decodeFrame(bytes);
    clock.advanceTo(time);
    if (frame.some(({ type }) => type === EV_SYN)) classifier.reset();
    else classifier.classify(frame, part, claims);
    return encodeFrame([
      ...kept.splice(0),
      ...frame.filter(({ type }) => type === EV_REL || type === EV_SYN),
    ]);
  };
}
