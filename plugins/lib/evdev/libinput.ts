/** A program that runs without a display server grabs every input device that libinput opens, and is quicker at it than wonderd. */
import { optional } from "../../../core/messages/errors.ts";

/** The udev property that makes libinput pass a node over. */
export const IGNORED_BY_LIBINPUT = "LIBINPUT_IGNORE_DEVICE";

/** A program looks at that property only when a node comes, so these commands tell it that each has gone and come. */
export const ANNOUNCE_INPUTS_ANEW: readonly (readonly string[])[] = ["remove", "add"].map((action) => [
  "udevadm",
  "trigger",
  "--settle",
  `--action=${action}`,
  "--subsystem-match=input",
  "--sysname-match=event*",
]);

/** Whether udev has given a node below /dev/input that property. */
export function isIgnoredByLibinput(path: string): boolean {
  const record = optional(() => {
    const number = Deno.readTextFileSync(`/sys/class/input/${path.split("/").at(-1)}/dev`).trim();
    return Deno.readTextFileSync(`/run/udev/data/c${number}`);
  });
  return record?.includes(`E:${IGNORED_BY_LIBINPUT}=1`) ?? false;
}
