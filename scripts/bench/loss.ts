/** `deno task bench:loss`: false plus missed presses on many generated captures, for docs/lost-reports.md. */
import { Timeline } from "../../core/clock.ts";
import { CHANNELS } from "../../core/layout.ts";
import { Options } from "../../core/options.ts";
import type { RemoteInput } from "../../core/plugin.ts";
import { columns } from "../../core/words.ts";
import { atiRemote } from "../../plugins/devices/ati_remote/plugin.ts";
import { errorsIn, lossyCapture } from "./lossy_radio.ts";

const CAPTURES = 2000;

function errors(seed: number, loss: number): number {
  const clock = new Timeline();
  const heard: { t: number; scancode: number }[] = [];
  const ignore = (): void => {};
  const remote: RemoteInput = {
    layout: (usual) => usual,
    press: (_layout, scancode) => heard.push({ t: clock.now, scancode }),
    ...{ hold: ignore, release: ignore, move: ignore, mode: ignore },
  };
  const decode = atiRemote.decoder({
    clock,
    remote: () => remote,
    receiver: { id: "0bc7:0004", manufacturer: "", product: "", wakeup: false },
    settings: {
      channels: new Set(CHANNELS),
      modes: undefined,
      repeatDelay: undefined,
      parameters: {},
      options: new Options(),
    },
  });
  const { reports, presses } = lossyCapture(seed, loss);
  for (const { t, bytes } of reports) {
    clock.advanceTo(t);
    decode(bytes, 0);
  }
  return errorsIn(heard, presses);
}

const rows = [[0, 0], [10, 5], [25, 20]].map(([percent = 0, target = 0]) => {
  const all = Array.from({ length: CAPTURES }, (_, seed) => errors(seed, percent / 100));
  const mean = all.reduce((sum, count) => sum + count) / CAPTURES;
  return [
    `${percent}%`,
    mean.toFixed(1),
    `${Math.max(...all)}`,
    `${all.filter((count) => count > target).length} above ${target}`,
  ];
});
console.log(columns([["lost", "mean", "worst", `of ${CAPTURES} captures`], ...rows]));
