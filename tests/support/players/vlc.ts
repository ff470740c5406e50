import { until } from "../../../scripts/rig/wait.ts";
import { writeFilms } from "../films.ts";

/** An interface for VLC that evaluates each line of its input, and prints the result as JSON. */
const PROBE = `
local json = require("dkjson")
input, vout, playlist = vlc.object.input, vlc.object.vout, vlc.object.playlist
function get(object, name) return object and vlc.var.get(object, name) end
set = vlc.var.set
for line in io.lines() do
  local _, result = pcall(load("return " .. line))
  io.write(json.encode({ result = result }), "\\n")
  io.flush()
  collectgarbage()
end`;

/** VLC with its Qt interface and its default hotkeys. */
export async function startVlc(desktop) {
  const films = await writeFilms(desktop);
  desktop.write(".local/share/vlc/lua/intf/probe.lua", PROBE);
  await desktop.startSound();
  const options = `--extraintf luaintf --lua-intf probe --no-qt-privacy-ask --no-metadata-network-access
    --vout xcb_x11 --avcodec-hw none --snapshot-path ${desktop.root} --input-record-path ${desktop.root}`;
  const program = await desktop.app(["vlc", ...options.split(/\s+/), ...films]);
  program.isStubborn = true;

  async function lua(expression) {
    program.stdout = "";
    await program.write(`${expression}\n`);
    await until(() => `VLC's answer: ${program.stderr}`, () => program.stdout.endsWith("\n"));
    return JSON.parse(program.stdout).result;
  }

  await until("the film", () => lua("vout() ~= nil"));
  await desktop.focused("vlc");
  return { program, lua };
}
