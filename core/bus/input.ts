/** What decoders tell the engine. Unlike the other events, these are not public. */
import type { DeviceName } from "../keymap/devices.ts";
import type { Layout } from "../layout.ts";
import type { DeviceSettings } from "../plugin.ts";

/** One channel of one receiver. Its identity stands for a remote until the receiver is detached. */
export interface Source {
  readonly receiver: number;
  readonly channel: number;
  readonly info: DeviceName | undefined;
  readonly settings: DeviceSettings;
}

/** What a decoder made of a report, on its way to the engine. `RemoteInput` explains each kind. */
export type InputEvent =
  & { readonly type: "input"; readonly source: Source }
  & (
    | {
      readonly kind: "press";
      readonly layout: Layout;
      readonly scancode: number;
      readonly notches: number;
      readonly key?: number | undefined;
      readonly releasesLate?: boolean;
    }
    | { readonly kind: "hold"; readonly scancode: number; readonly interval: number }
    | { readonly kind: "release"; readonly scancode: number }
    | { readonly kind: "move"; readonly layout: Layout; readonly dx: number; readonly dy: number }
    | { readonly kind: "mode"; readonly mode: string }
    | { readonly kind: "pass"; readonly code: number; readonly value: 0 | 1 | 2 }
    | {
      readonly kind: "motion" | "scroll";
      readonly dx: number;
      readonly dy: number;
      readonly layout: Layout | undefined;
    }
    | { readonly kind: "gone" }
  );
