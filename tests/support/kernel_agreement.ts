import assert from "node:assert/strict";

const SILENCE = 350;

export function readEvdev(text) {
  return text.trim().split("\n").map((line) => {
    const [t, type, code, value] = line.split(" ");
    return { t: Number(t), type, code: Number(code), value: Number(value) };
  });
}

export function asEvdev(events) {
  return events.flatMap(({ t, type, code, value, dx, dy }) =>
    type === "key"
      ? { t, type, code, value }
      : type === "motion"
      ? [dx, dy].map((value, code) => ({ t, type: "rel", code, value }))
      : []
  );
}

/** The keys in order, without their repeats; how many repeats there were; and the motion along each axis. */
function summarize(events) {
  const keys = events.filter(({ type }) => type === "key");
  const order = keys.filter(({ value }) => value !== 2).map(({ code, value }) => `${code}:${value} `).join("")
    .replace(/\b((\d+):1 \2:0 )\1+/g, "$1");
  const steps = [0, 1].map((axis) =>
    events.filter(({ type, code }) => type === "rel" && code === axis).map(({ value }) => value)
  );
  return { order, strokes: keys.filter(({ value }) => value !== 0).length, steps };
}

/**
 * Both lists are split where the capture is silent. In each part the same keys must go down and up in the same order,
 * repeats may differ by one, and summed motion by 5% plus one step, since the kernel counts time in 4 ms ticks.
 * The first Remote Wonder II mode button is exempt: the kernel assumes aux1 at the start.
 */
export function assertAgreesWithKernel(capture, ours, kernels) {
  const reports = capture.filter(({ kind }) => kind === "report");
  const starts = reports.filter(({ t }, index) => index === 0 || t - reports[index - 1].t >= SILENCE);
  const exempt = starts.find(({ usbInterface, bytes }) => usbInterface === 1 && bytes[2] === 0x3f);
  // Live events are stamped a little early or late.
  const part = (events, index) =>
    events.filter(({ t }) => t >= starts[index].t - 20 && t < (starts[index + 1]?.t ?? Infinity) - 20);
  assert.ok(kernels.length > 0);
  starts.forEach((start, index) => {
    const unexempt = (events) => start === exempt ? events.filter(({ t }) => t > start.t + 200) : events;
    const [actual, expected] = [ours, kernels].map((events) => summarize(unexempt(part(events, index))));
    const where = `in the part at ${start.t} ms`;
    assert.equal(actual.order, expected.order, where);
    assert.ok(
      Math.abs(actual.strokes - expected.strokes) <= 1,
      `${actual.strokes} strokes for ${expected.strokes} ${where}`,
    );
    for (const axis of [0, 1]) {
      const [got, wanted] = [actual, expected].map(({ steps }) =>
        steps[axis].reduce((sum, step) => sum + step, 0)
      );
      const allowed = Math.abs(wanted) * 0.05 + Math.max(0, ...expected.steps[axis].map(Math.abs));
      assert.ok(Math.abs(got - wanted) <= allowed, `motion ${got} for ${wanted} ${where}`);
    }
  });
}
