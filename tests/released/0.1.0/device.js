const layout = { name: "pedal", buttons: { 1: "ok", 2: "heel" }, protocols: ["pedal"] };

export default {
  kind: "device",
  name: "pedal",
  usbIds: ["1209:0001"],
  unconfirmedUsbIds: ["1209:0002"],
  layouts: [layout],
  options: { "pedal-channel": { value: "N", summary: "the pedal's channel" } },
  parameters: { release: { max: 1000 } },
  applyParameters: () => ({ repeatDelay: 100 }),
  startup: () => [{ kind: "interrupt", bytes: [1] }],
  sample: [{ bytes: [1], usbInterface: 0 }],
  needs: { udev: ['KERNEL=="pedal"'], modules: ["pedal"] },
  checks: (inUse, options) => [{ status: "ok", text: `pedal ${inUse} ${options.get("pedal-channel")}` }],

  decoder({ receiver, settings, clock, remote }) {
    const pedal = remote(Number(settings.options.get("pedal-channel")));
    const timer = clock.timer(() => pedal.release(1));
    return (bytes, usbInterface) => {
      if (receiver.product !== "Pedal" || bytes.length !== 1) return "wrong length";
      if (usbInterface === 1) return pedal.move(pedal.layout(layout), bytes[0], 0);
      if (bytes[0] === 1) pedal.press(pedal.layout(layout), 1);
      else pedal.hold(1, 50);
      timer.set(clock.now + settings.parameters.release);
    };
  },
};
