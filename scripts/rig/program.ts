import { optional } from "../../core/messages/errors.ts";
import { RUN_ARGS } from "../../plugins/commands/setup/bundle.ts";
import { namesIn } from "../../plugins/lib/linux/files.ts";
import { until } from "./wait.ts";

/** The bundle, from the project's folder. */
export const HOST_WONDERD: readonly string[] = [Deno.execPath(), ...RUN_ARGS, "dist/wonderd.js"];

export interface ProgramOptions extends Pick<Deno.CommandOptions, "env" | "cwd" | "uid" | "gid"> {
  /** Nobody reads its standard output. */
  readonly stalled?: boolean;
}

/** A running program, whose output is collected. */
export class Program {
  readonly child: Deno.ChildProcess;
  stdout = "";
  stderr = "";
  status: Deno.CommandStatus | undefined;
  readonly #collected: Promise<unknown>;

  constructor([program = "", ...args]: readonly string[], options: ProgramOptions = {}) {
    this.child = new Deno.Command(program, {
      ...options,
      args,
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    const collect = async (name: "stdout" | "stderr"): Promise<void> => {
      for await (const text of this.child[name].pipeThrough(new TextDecoderStream())) this[name] += text;
    };
    this.#collected = Promise.all([collect("stderr"), options.stalled || collect("stdout")]);
    void this.child.status.then((status) => this.status = status);
  }

  get descriptors(): number {
    return namesIn(`/proc/${this.child.pid}/fd`).length;
  }

  /** How often its threads have been put on the processor, by thread. */
  get wakeUps(): Map<string, number> {
    const tasks = `/proc/${this.child.pid}/task`;
    return new Map(
      namesIn(tasks).map((task) => [
        task,
        Number(optional(() => Deno.readTextFileSync(`${tasks}/${task}/schedstat`))?.split(" ")[2]),
      ]),
    );
  }

  /** A figure in KiB from its `/proc` status, such as `VmRSS`. */
  memory(name: string): number {
    return Number(
      new RegExp(`${name}:\\s*(\\d+)`).exec(Deno.readTextFileSync(`/proc/${this.child.pid}/status`))![1],
    );
  }

  async write(text: string | Uint8Array): Promise<void> {
    const writer = this.child.stdin.getWriter();
    await writer.write(typeof text === "string" ? new TextEncoder().encode(text) : text).finally(() =>
      writer.releaseLock()
    );
  }

  async says(pattern: RegExp): Promise<void> {
    await until(
      () => `${pattern} in:\n${this.stderr}${this.stdout}`,
      () => pattern.test(this.stderr) || pattern.test(this.stdout),
    );
  }

  /** Closes its input, and waits for its end and the last of its output. */
  async finish(): Promise<this & { code: number }> {
    await this.child.stdin.close().catch(() => {/* It has gone already. */});
    const { code } = await this.child.status;
    await this.#collected;
    return Object.assign(this, { code });
  }

  stop(signal: Deno.Signal = "SIGTERM"): Promise<this & { code: number }> {
    optional(() => this.child.kill(signal));
    return this.child.status.then(() => this.finish());
  }

  async [Symbol.asyncDispose](): Promise<void> {
    optional(() => this.child.kill("SIGCONT"));
    await this.stop();
  }
}

/** Runs a program that must succeed, and returns its standard output. */
export async function succeed(command: readonly string[], options?: ProgramOptions): Promise<string> {
  const { code, stdout, stderr } = await new Program(command, options).finish();
  if (code !== 0) throw new Error(`${command.join(" ")} ended with status ${code}:\n${stderr}${stdout}`);
  return stdout;
}
