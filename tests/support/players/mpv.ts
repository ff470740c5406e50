import { lines } from "../../../core/io/text.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { writeFilms } from "../films.ts";

/** mpv with its default keys, asked through its IPC socket. */
export async function startMpv(desktop, ...args) {
  const films = await writeFilms(desktop);
  const options =
    "--vo=x11 --ao=null --no-terminal --input-ipc-server=mpv.socket --log-file=mpv.log --msg-level=cplayer=trace";
  const program = await desktop.app(["mpv", ...options.split(" "), ...args, ...films]);
  const connection = await until(
    "mpv",
    () => Deno.connect({ transport: "unix", path: desktop.path("mpv.socket") }).catch(() => undefined),
  );
  void program.child.status.then(() => connection.close());
  const answers = lines(connection, 1e6);

  async function call(...command) {
    await connection.write(new TextEncoder().encode(`${JSON.stringify({ command })}\n`));
    while (true) {
      const answer = JSON.parse((await answers.next()).value);
      if (!answer.event) return answer.data;
    }
  }

  await until("the film", async () => await call("get_property", "time-pos") !== undefined);
  await desktop.focused("mpv");
  return { program, call, log: () => desktop.read("mpv.log") };
}
