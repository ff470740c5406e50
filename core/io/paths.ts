/** The little of `node:path` that we need. Loading any Node module takes half as long as starting Deno does. */

/** Joins the parts, and works out `.` and `..` without looking at the disk. */
export function join(...parts: string[]): string {
  const path = parts.filter(Boolean).join("/");
  const absolute = path.startsWith("/");
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === ".." && (absolute || (names.at(-1) ?? "..") !== "..")) names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return (absolute ? "/" : "") + names.join("/") || ".";
}

export function dirname(path: string): string {
  return join(path, "..");
}

/** The absolute form of `path`, which if relative starts at `from`. */
export function resolve(path: string, from?: string): string {
  return path.startsWith("/") ? join(path) : join(from ?? Deno.cwd(), path);
}
