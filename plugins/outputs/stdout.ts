import { EVENT_TYPES } from "../../core/events.ts";
import { Outbox } from "../../core/io/outbox.ts";
import { reasonOf } from "../../core/messages/errors.ts";
import type { OutputPlugin } from "../../core/plugin.ts";
import { EVENT_OPTIONS, eventFormatter } from "../lib/ctl/event_format.ts";
import { sendEvent } from "../lib/ctl/event_stream.ts";

/** Events as lines, for scripts. */
export const stdout: OutputPlugin = {
  kind: "output",
  name: "stdout",
  options: EVENT_OPTIONS,
  checkOptions: eventFormatter,
  open({ on, options, log, capabilities, stop }) {
    const format = eventFormatter(options);
    const outbox = new Outbox(Deno.stdout, {
      dropping: () =>
        log.sparingly("stdout", "standard output is not being read; dropping events until it is"),
      broken: (error) =>
        stop(error instanceof Deno.errors.BrokenPipe ? undefined : `cannot write events: ${reasonOf(error)}`),
    });
    const keysPerChannel = capabilities.separateChannels !== undefined;
    // A press that is filtered out still passes, as no text, so that its release finds it.
    for (const type of EVENT_TYPES) {
      on(type, (event) => sendEvent(outbox, event, format(event), keysPerChannel));
    }
    return { backlog: () => outbox.backlog, close: () => outbox.flushed, flushesSlowly: true };
  },
};
