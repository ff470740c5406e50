import type { Pacer } from "../pacer.ts";
import type { Pipeline } from "../pipeline.ts";
import { Finder } from "../usb/finder.ts";
import { pluginFor } from "../usb/ids.ts";
import type { Invocation } from "./app.ts";

/** Feeds every receiver, plugged in now or later, into the pipeline until the finder is closed. */
export function driveReceivers(
  { app, log }: Invocation,
  ids: ReadonlySet<string>,
  pipeline: Pipeline,
  pacer: Pacer,
): Finder {
  const finder = new Finder({
    usb: app.platform.usb,
    ids,
    log,
    begin({ id, manufacturer, product, wakeup }) {
      pacer.catchUp();
      const receiver = pipeline.attach(pluginFor(id, app.devices)!, { id, manufacturer, product, wakeup });
      return {
        startup: () => receiver.startup,
        started: (fault) => void (receiver.startupFault = fault),
        report(bytes, usbInterface): void {
          pacer.catchUp();
          if (bytes.length > 0) receiver.report(bytes, usbInterface);
        },
        end(): void {
          pacer.catchUp();
          pipeline.detach(receiver);
        },
      };
    },
  });
  pipeline.onChange(() => finder.refresh());
  return finder;
}
