import { type CaptureLine, formatLine } from "../capture/format.ts";
import { CaptureWriter } from "../capture/writer.ts";
import { reasonOf, UserError } from "../errors.ts";
import type { UsbDevice } from "../platform.ts";
import { Finder } from "../usb/finder.ts";
import { pluginFor } from "../usb/ids.ts";
import { VERSION } from "../version.ts";
import { count } from "../words.ts";
import type { Command } from "./app.ts";
import { readDeviceSettings, readUsbIds } from "./device_settings.ts";
import { Stopper } from "./stopper.ts";

export const command: Command = async (invocation) => {
  const { app, args: [path = "-"], options, log } = invocation;
  const settings = readDeviceSettings(invocation);
  const ids = readUsbIds(invocation);
  const writer = new CaptureWriter(path, options.has("force"));
  const stopper = new Stopper();
  stopper.stopOn("SIGHUP");

  // A capture is of one receiver: the first that we get, and the same model when it is plugged in again.
  let first: { readonly id: string; readonly since: number } | undefined;
  let recording = false;
  let reports = 0;
  const now = (): number => Math.floor(performance.now() - first!.since);
  const write = (...lines: (CaptureLine | string)[]): void => {
    try {
      if (stopper.failure) return;
      writer.write(lines.map((line) => `${typeof line === "string" ? line : formatLine(line)}\n`).join(""));
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) return stopper.stop();
      stopper.stop(
        error instanceof UserError ? error.message : `${path}: cannot write it: ${reasonOf(error)}`,
      );
    }
  };

  const finder = new Finder({
    usb: app.platform.usb,
    ids,
    log,
    wanted: ({ id }) => !recording && id === (first?.id ?? id),
    begin(info: UsbDevice) {
      const plugin = pluginFor(info.id, app.devices)!;
      if (first) write({ kind: "plug", t: now() });
      else {write(`# Recorded by wonderd ${VERSION}: milliseconds, interface, report bytes.`, {
          kind: "receiver",
          info,
        });}
      if (!first) log.info("recording; press the buttons, then Ctrl+C");
      first ??= { id: info.id, since: performance.now() };
      recording = true;
      return {
        startup: () => plugin.startup?.(info, settings.get(plugin)!) ?? [],
        report(bytes, usbInterface): void {
          if (bytes.length === 0) return;
          write({ kind: "report", t: now(), usbInterface, bytes });
          reports++;
        },
        failed: (errno, usbInterface) => write({ kind: "error", t: now(), usbInterface, errno }),
        end(): void {
          recording = false;
          if (!stopper.isStopped) write({ kind: "unplug", t: now() });
        },
      };
    },
  });

  await stopper.stopped;
  await finder.close();
  if (stopper.failure) throw new UserError(stopper.failure);
  if (!first) {
    throw new UserError("nothing was recorded, as no receiver could be used; `wonderd doctor` says why");
  }
  log.info(`recorded ${count(reports, "report")}`);
  return 0;
};
