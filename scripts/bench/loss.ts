/** `deno task bench:loss`: false plus missed presses on many generated captures, for docs/lost-reports.md. */
import { CHANNELS } from "../../core/layout.ts";
import { columns } from "../../core/messages/words.ts";
import { Options } from "../../core/options.ts";
import type { Parameters, RemoteInput } from "../../core/plugin.ts";
import { Timeline } from "../../core/time/clock.ts";
import { atiRemote } from "../../plugins/devices/ati_remote/plugin.ts";
import { errorsIn, lossyCapture, type Radio } from "./lossy_radio.ts";

const CAPTURES = 500;

function errors(seed: number, radio: Radio, parameters: Parameters): number {
  const clock = new Timeline();
  const heard: { t: number; scancode: number }[] = [];
  const ignore = (): void => {};
  const remote: RemoteInput = {
    layout: (usual) => usual,
    press: (_layout, scancode) => heard.push({ t: clock.now, scancode }),
    ...{ hold: ignore, release: ignore, move: ignore, mode: ignore, pass: ignore, passAxes: ignore },
  };
  const decode = atiRemote.decoder({
    clock,
    remote: () => remote,
    receiver: { id: "0bc7:0004", manufacturer: "", product: "", wakeup: false },
    settings: {
      channels: new Set(CHANNELS),
      modes: undefined,
      repeatDelay: undefined,
      parameters,
      options: new Options(),
    },
  });
  const { reports, presses } = lossyCapture(seed, radio);
  for (const { t, bytes } of reports) {
    clock.advanceTo(t);
    decode(bytes, 0);
  }
  return errorsIn(heard, presses);
}

/** The kernel's own rule, through the parameter that asks for it. */
const KERNEL = { repeat_filter: 60 };

function figures(radio: Radio, parameters: Parameters): string {
  const all = Array.from({ length: CAPTURES }, (_, seed) => errors(seed, radio, parameters));
  return `${(all.reduce((sum, count) => sum + count) / CAPTURES).toFixed(1)} (worst ${Math.max(...all)})`;
}

const RADIOS: Readonly<Record<string, Omit<Radio, "loss">>> = {
  "one by one": {},
  "in bursts of two": { burst: 2 },
  "in bursts of two, with slow runs": { burst: 2, slowRuns: true },
};

const rows = Object.entries(RADIOS).flatMap(([name, radio]) =>
  Object.entries({ "the kernel's rule": KERNEL, wonderd: {} }).map(([rule, parameters]) => [
    name,
    rule,
    ...[0, 0.1, 0.25].map((loss) => figures({ ...radio, loss }, parameters)),
  ])
);
console.log(columns([["reports lost", "", "0%", "10%", "25%"], ...rows]));
