/** What the log and `doctor` say of the named input devices. */
import type { App, DaemonStatus } from "../../../core/app.ts";
import { reasonOf } from "../../../core/messages/errors.ts";
import { quote, shellWord } from "../../../core/messages/words.ts";
import type { Finding } from "../../../core/plugin.ts";
import {
  describeInputDevice,
  type InputDevice,
  type InputNode,
  isNamed,
  KNOWN,
  listInputDevices,
  selectorOf,
} from "../../lib/evdev/input_devices.ts";
import { FRAME_PLUGIN } from "../../lib/evdev/input_events.ts";
import { knownRemotes } from "../../lib/evdev/known_remotes.ts";
import { isIgnoredByLibinput } from "../../lib/evdev/libinput.ts";
import { EACCES, EBUSY, EPERM, failedWith } from "../../lib/linux/libc.ts";
import { KIOSK, type Kiosk, setUpFor } from "../../lib/service/setup_steps.ts";
import { examineAdapter } from "./cec.ts";
import { EventNode } from "./event_node.ts";
import { Wanted } from "./wanted.ts";

/** The running program that takes any of these nodes that it can get. */
function grabberOf(nodes: readonly Pick<InputNode, "path">[], { app }: Wanted): Kiosk | undefined {
  const grabber = app.services(KIOSK).find((kiosk) => kiosk.grabsInput());
  return grabber && nodes.some(({ path }) => !isIgnoredByLibinput(path)) ? grabber : undefined;
}

/** Why a node could not be taken, and what to do. */
export function troubleWith(
  device: InputDevice,
  { path }: InputNode,
  error: unknown,
  wanted: Wanted,
): { text: string; remedy: string } {
  const name = describeInputDevice(device);
  if (failedWith(error, EBUSY)) {
    const grabber = grabberOf([{ path }], wanted);
    if (grabber) {
      return { text: `${name}: ${grabber.title} has grabbed it`, remedy: setUpFor(grabber, wanted.words) };
    }
    return {
      text: `${name}: another program has grabbed it`,
      remedy: `stop that program, which \`sudo fuser -v ${path}\` lists, and then restart wonderd`,
    };
  }
  if (!failedWith(error, EACCES, EPERM)) {
    return { text: `${name}: ${reasonOf(error)}`, remedy: "connect it again" };
  }
  return {
    text: `${name}: no permission to read it`,
    remedy: `sudo wonderd setup --device ${shellWord(selectorOf(device.info))}`,
  };
}

/** A grab is the only way to learn of another's. It is left out while a key is down, whose release it might swallow. */
function tryNode(path: string, withGrab: boolean): void {
  const node = new EventNode(path);
  try {
    if (withGrab && node.keysDown().size === 0) node.setGrabbed(true);
  } finally {
    void node.close();
  }
}

interface Situation {
  /** By our own options, or else by those of the running wonderd. */
  readonly wanted: Wanted;
  readonly daemon: DaemonStatus | undefined;
  readonly wantedByDaemon: Wanted;
  readonly mayGrab: boolean;
}

function examineDevice(device: InputDevice, { wanted, daemon, wantedByDaemon, mayGrab }: Situation): Finding {
  // CEC adapters and many infrared receivers all have the id 0000:0000.
  const isOurs = daemon?.receivers.some(({ id, product, device: plugin }) =>
    id === device.info.id && product === device.info.product && plugin === FRAME_PLUGIN
  );
  for (const node of device.nodes) {
    try {
      tryNode(node.path, mayGrab && !isOurs);
    } catch (error) {
      return { status: "failure", ...troubleWith(device, node, error, wanted) };
    }
  }
  const grabber = grabberOf(device.nodes, wanted);
  if (grabber) {
    return {
      status: "failure",
      text: `${describeInputDevice(device)}: ${grabber.title} will grab it whenever it connects`,
      remedy: setUpFor(grabber, wanted.words),
    };
  }
  if (!isOurs && wantedByDaemon.has(device)) {
    return {
      status: "failure",
      text: `${describeInputDevice(device)}: it is connected, but wonderd has not taken it`,
      remedy: `stop any other program that has grabbed it, which \`sudo fuser -v ${
        device.nodes[0]!.path
      }\` lists, and restart wonderd`,
    };
  }
  return {
    status: "ok",
    text: `${describeInputDevice(device)}: ${isOurs ? "wonderd has it" : "it is free"}`,
  };
}

/** `known` also takes the adapter of an HDMI port that nobody means to use. */
function examineCec(device: InputDevice, wanted: Wanted): Finding {
  const finding = examineAdapter(device);
  const isIncidental = finding.status === "failure" && wanted.takesAllKnown && !isNamed(wanted.named, device);
  return isIncidental ? { ...finding, status: "warning" } : finding;
}

/** Someone whose other remote works may mean to leave this one to the desktop. */
function examineUnwanted(device: InputDevice, { wanted, daemon }: Situation): Finding {
  const options = [...wanted.words, KNOWN].map((word) => `--device ${shellWord(word)}`).join(" ");
  return {
    status: daemon?.receivers.length === 0 ? "failure" : "warning",
    text: `${describeInputDevice(device)}: it is a known remote, but wonderd has not been told to take it`,
    remedy: `sudo wonderd setup ${options}, with any other options that you gave it before`,
  };
}

export function examineDevices(
  app: App,
  named: Wanted,
  daemon: DaemonStatus | undefined,
  mayGrab: boolean,
): Finding[] {
  const wantedByDaemon = new Wanted(app, daemon?.devices ?? []);
  const wanted = named.words.length > 0 ? named : wantedByDaemon;
  const situation = { wanted, daemon, wantedByDaemon, mayGrab };
  const present = listInputDevices();
  return [
    ...present.filter((device) => wanted.has(device)).flatMap((device) => [
      examineDevice(device, situation),
      ...device.info.bus === "cec" ? [examineCec(device, wanted)] : [],
    ]),
    ...knownRemotes(app).filter((device) => !wanted.has(device) && !wantedByDaemon.has(device))
      .map((device) => examineUnwanted(device, situation)),
    ...wanted.missingFrom(present).map((word): Finding => ({
      status: "warning",
      text: word === KNOWN ? "no known remote is here" : `the device ${quote(word)} is not here`,
      remedy: "press one of its buttons to wake it, and see that it shows in: wonderd devices",
    })),
  ];
}
