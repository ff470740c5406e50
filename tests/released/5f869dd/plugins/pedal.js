import { note } from "./tally.js";

const layout = { name: "pedal", buttons: { 1: "a", 2: "b", 3: "c", 4: "d", 5: "e", 6: "f", 7: "book", 8: "ok" } };

export default {
  kind: "device",
  name: "pedal",
  usbIds: ["1209:0001"],
  layouts: [layout],

  decoder({ remote }) {
    const pedal = remote(1);
    return ([scancode, isDown]) => {
      if (!isDown) return pedal.release(scancode);
      const lines = pedal.lines(pedal.layout(layout));
      const { by, typesLetters, height } = lines.get(scancode) ?? {};
      note("lines", by ? { scancode, by, typesLetters, isAboveFirst: height > lines.get(1).height } : { scancode });
      pedal.press(pedal.layout(layout), scancode, 1, undefined, scancode === 8);
    };
  },
};
