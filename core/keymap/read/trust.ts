import { dirname, resolve } from "node:path";
import { optional } from "../../messages/errors.ts";
import { shellWord } from "../../messages/words.ts";

const GROUP_WRITE = 0o020;
const OTHERS_WRITE = 0o002;
const STICKY = 0o1000;

function records(path: string): string[][] {
  return (optional(() => Deno.readTextFileSync(path)) ?? "").split("\n").map((line) => line.split(":"));
}

/** Many distributions give each user a group of their own and a umask of 002; that lets nobody else in. */
function isPrivateGroup(gid: number | null): boolean {
  const [, , , members] = records("/etc/group").find((group) => group[2] === String(gid)) ?? [];
  if (members === undefined) return false;
  const listed = members.split(",").filter(Boolean);
  const users = records("/etc/passwd");
  const uids = [
    ...listed.map((name) => users.find((user) => user[0] === name)?.[2]),
    ...users.filter((user) => user[3] === String(gid)).map((user) => user[2]),
  ];
  return uids.length > 0 && uids.every((uid) => uid === "0" || uid === String(Deno.uid()));
}

function weakness(path: string): string | undefined {
  const { uid, gid, mode, isDirectory, isSymlink } = Deno.lstatSync(path);
  if (uid !== 0 && uid !== Deno.uid()) {
    return `${path} belongs to another user; run wonderd as that user, or: chown ${Deno.uid()} ${
      shellWord(path)
    }`;
  }
  // In a sticky folder, such as /tmp, others can add entries but not replace ours.
  if (isSymlink || (isDirectory && mode! & STICKY)) return undefined;
  const open = mode! & OTHERS_WRITE || (mode! & GROUP_WRITE && !isPrivateGroup(gid));
  return open ? `other users can write to ${path}; run: chmod go-w ${shellWord(path)}` : undefined;
}

/** Every folder and link on the way to `path`, and the file itself. Whoever can change one can swap the file. */
function pathsOnTheWay(path: string, found = new Set<string>()): Set<string> {
  if (found.has(path)) return found;
  found.add(path);
  if (Deno.lstatSync(path).isSymlink) {
    pathsOnTheWay(resolve(Deno.realPathSync(dirname(path)), Deno.readLinkSync(path)), found);
  }
  return pathsOnTheWay(dirname(path), found);
}

/** Why commands in this file must not be run, if a less privileged user could have written them. */
export function commandRefusal(path: string): string | undefined {
  const unsteady = "the file moved while it was read; save it again";
  const reason = optional(() => [...pathsOnTheWay(resolve(path))].map(weakness).find(Boolean) ?? "") ??
    unsteady;
  return reason === "" ? undefined : `commands are refused here, because ${reason}`;
}
