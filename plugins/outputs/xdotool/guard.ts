import { Piped } from "./process.ts";

/**
 * Keeps the last line that it is given, and runs that once its input ends. The pause lets xdotool finish the lines
 * before it. The line is split into words on purpose; it holds nothing but our own key commands.
 */
const SCRIPT = `trap '' TERM HUP
while read -r line; do last=$line; done
[ -z "$last" ] || { sleep 0.2; exec xdotool $last; }`;

/** The X server keeps a key down even when the program that pressed it is killed. This releases it from outside. */
export class Guard {
  #process: Piped | undefined;

  /** `lines` release every key that may be down. */
  watch(lines: string): void {
    this.#process ??= new Piped("/bin/sh", ["-c", SCRIPT]);
    void this.#process.write(`${lines.replaceAll("\n", " ")}\n`);
  }

  /** `released`: every release is known to have reached the X server. */
  async end(released: boolean): Promise<void> {
    if (released) void this.#process?.write("\n");
    await this.#process?.end();
  }
}
