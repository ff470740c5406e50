const tally = {};

/** Notes what a plugin has seen, and saves the notes of all. */
export function note(name, value) {
  (tally[name] ??= []).push(value);
  Deno.writeTextFileSync("tally.json", `${JSON.stringify(tally)}\n`);
}
