export default {
  kind: "output",
  name: "tally",
  options: { tally: { value: "FILE", summary: "where the counts are saved" } },

  async open({ on, options, log, capabilities, replaying }) {
    await Promise.resolve();
    const { pointer, scrollX, scrollY, joystick } = capabilities;
    const seen = {
      replaying,
      pointer,
      scrollX,
      scrollY,
      axes: joystick,
      enter: capabilities.keys.includes(28),
    };
    for (const type of ["button", "key", "motion", "scroll", "joystick", "run", "mode", "receiver"]) {
      on(type, (event) => seen[event.type] = (seen[event.type] ?? 0) + 1);
    }
    return {
      backlog: () => undefined,
      async close() {
        await Deno.writeTextFile(options.get("tally"), `${JSON.stringify(seen)}\n`);
        log.info("saved the tally");
      },
    };
  },
};
