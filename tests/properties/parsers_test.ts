/** Each parser gets valid input with random damage. It must give a result or a `UserError`, never anything else. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { decodeText, LineSplitter } from "../../core/io/text.ts";
import { formatProblem, isError } from "../../core/keymap/problems.ts";
import { UserError } from "../../core/messages/errors.ts";
import { app } from "../../main.ts";
import { parseConf } from "../../plugins/commands/import/conf.ts";
import { convert } from "../../plugins/commands/import/convert.ts";
import { execute } from "../../plugins/lib/ctl/commands.ts";
import { parseRequest } from "../../plugins/lib/ctl/protocol.ts";
import { formatLine, parseLine } from "../../plugins/inputs/capture/format.ts";
import { parseDescriptors } from "../../plugins/inputs/usb/descriptors.ts";
import { answer } from "../../plugins/integrations/lircd/protocol.ts";
import { configurationDescriptor, deviceDescriptor } from "../../scripts/rig/descriptors.ts";
import { LIRCD_CONF } from "../support/lircd_conf.ts";
import { readCapture, Simulation } from "../support/simulation.ts";

const SPLINTERS = [
  ..."[]{}=,.\"'#\\\n\r\0 -+0é😀\ufeff\u2028\x7f",
  '"""',
  "0x",
  "99999999999999999999",
  "-1",
  "1e9",
  "nan",
  "true",
  "1979-05-27",
  "__proto__",
  "constructor",
  "[[keys]]",
  "null",
];

function damaged(...samples) {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(6),
    fc.oneof(fc.constant(""), fc.constantFrom(...SPLINTERS), fc.string({ unit: "binary", maxLength: 3 })),
  );
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 4 })).map(([sample, edits]) =>
    edits.reduce(
      (text, [at, cut, insert]) =>
        text.slice(0, at % (text.length + 1)) + insert + text.slice(at % (text.length + 1) + cut),
      sample,
    )
  );
}

function fuzz(name, arbitrary, check, { runs = 1000, examples = [] } = {}) {
  Deno.test(
    name,
    () =>
      fc.assert(fc.property(arbitrary, check), {
        seed: 1,
        numRuns: Number(Deno.env.get("RUNS") ?? runs),
        examples: examples.map((example) => [example]),
      }),
  );
}

function refusedOr(attempt) {
  try {
    attempt();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    assert.doesNotMatch(error.message, /\n/);
  }
}

fuzz(
  "reports of any bytes are decoded or rejected",
  fc.tuple(
    fc.constantFrom("0bc7:0004", "0471:0602"),
    fc.array(fc.tuple(fc.uint8Array({ maxLength: 6 }), fc.nat(2))),
  ),
  ([id, reports]) => {
    const simulation = new Simulation({ args: "--preset none" });
    simulation.play([
      parseLine(`receiver ${id}`),
      ...reports.map(([bytes, usbInterface], t) => ({ kind: "report", t, bytes, usbInterface })),
    ]).finish();
    assert.deepEqual(simulation.messages, []);
  },
  { runs: 300 },
);

const WONDER_2 = { id: "0471:0602", manufacturer: "", product: "", wakeup: true };
const DESCRIPTORS = [...deviceDescriptor(WONDER_2), ...configurationDescriptor(WONDER_2)];

Deno.test("sound descriptors give the id, the wake-up attribute and the endpoints", () => {
  const inputs = [{ usbInterface: 0, address: 0x81, packetSize: 8 }, {
    usbInterface: 1,
    address: 0x82,
    packetSize: 8,
  }];
  assert.deepEqual(parseDescriptors(Uint8Array.from(DESCRIPTORS)), {
    id: "0471:0602",
    wakeup: true,
    interfaces: [0, 1],
    inputs,
    outputs: [],
  });
});

fuzz(
  "damaged descriptors give only endpoints that can be used",
  fc.tuple(fc.array(fc.tuple(fc.nat(DESCRIPTORS.length), fc.nat(255))), fc.nat(99)),
  ([edits, length]) => {
    const bytes = Uint8Array.from(DESCRIPTORS);
    for (const [at, value] of edits) bytes[at] = value;
    const { inputs = [], interfaces } = parseDescriptors(bytes.subarray(0, length)) ?? {};
    for (const { usbInterface, address, packetSize } of inputs) {
      assert.ok(
        interfaces.includes(usbInterface) && address >= 0x80 && packetSize > 0,
      );
    }
  },
);

fuzz(
  "damaged captures are played or refused",
  damaged(
    `receiver 0bc7:0006 product="RF \\"x" wakeup=yes # c\n0 0 14 f3 1e 00\n4.5 0 error 71\n9 unplug\n10 plug`,
  ),
  (text) => {
    refusedOr(() => new Simulation({ args: "--preset none" }).play(readCapture(text)).finish());
  },
);

fuzz(
  "a device's strings stay within the capture's first line",
  fc.string({ unit: fc.oneof(fc.constantFrom(...SPLINTERS), fc.string({ unit: "binary", maxLength: 1 })) }),
  (product) => {
    const line = formatLine({ kind: "receiver", info: { ...WONDER_2, product } });
    assert.doesNotMatch(line, /[\r\n]/);
    assert.deepEqual(parseLine(line).info, {
      ...WONDER_2,
      product: product.replace(/[\p{Cc}\u2028\u2029]/gu, " "),
    });
  },
);

fuzz(
  "lines are the same however the stream is cut",
  fc.tuple(damaged("a é\r\nb\rc\n\n😀"), fc.boolean(), fc.integer({ min: 1, max: 7 })),
  ([text, wide, size]) => {
    const plain = `#.${text.toWellFormed().replaceAll("\ufeff", "")}`;
    const bytes = wide
      ? new Uint8Array(Uint16Array.from(`\ufeff${plain}`.split(""), (unit) => unit.charCodeAt(0)).buffer)
      : new TextEncoder().encode(plain);
    const splitter = new LineSplitter(1000);
    const lines = [];
    for (let start = 0; start < bytes.length; start += size) {
      lines.push(
        ...splitter.push(bytes.subarray(start, start + size)),
      );
    }
    assert.deepEqual([...lines, ...splitter.push()], decodeText(bytes).text.replace(/\n$/, "").split("\n"));
  },
);

const KEYMAPS = [
  `remote = ["firefly"]\nchannels = [1]\nrepeat = "hold"\n[keys]\nok = { tap = "ctrl+q", hold = { run = ["x"] } }\n0x82 = [28, { wait = 5 }, { text = "a" }]\npad = { as = "joystick", fuzz = 2 }\n[modes.m]\npreset = "none"\na.cycle = ["m", "default"]`,
  `[layout]\nname = "x"\nlike = ["x10-rf"]\n[layout.buttons]\n0xee01 = "zap"\n[keys.zap]\nkey = "a"\nrepeat = { delay = 1, interval = "hardware" }`,
  `[[protocols]]\nprotocol = "other"\n[protocols.scancodes]\n0x1e = "KEY_A"`,
  `# table x, type: other\n0x1e KEY_A\nscancode 31 = KEY_B (0x30)`,
];

fuzz("a damaged keymap is used, or has its faults placed within it", damaged(...KEYMAPS), (text) => {
  const { store, pipeline } = new Simulation({ args: "--preset none", files: { k: text } });
  assert.equal(
    store.files.length,
    store.problems.some(isError) || /is ignored/.test(store.problems[0]?.message) ? 0 : 1,
  );
  assert.ok(pipeline.capabilities.keys.every((code) => code >= 1 && code <= 0x2ff));
  for (const problem of store.problems) {
    assert.ok(
      problem.at.line >= 1 && problem.at.line <= problem.at.file.text.split("\n").length &&
        problem.at.column >= 1,
    );
    assert.doesNotMatch(formatProblem(problem).replaceAll("\n", ""), /\p{Cc}/u);
  }
}, { runs: 2000, examples: ["# \x7f"] });

fuzz("a damaged lircd.conf is declined, or gives a sound layout", damaged(LIRCD_CONF), (text) => {
  for (const remote of parseConf(text).remotes) {
    const { toml, declined } = convert(remote, app.devices, new Set());
    if (!declined) {
      assert.deepEqual(
        new Simulation({ args: "--preset none", files: { k: toml } }).store.problems.map(formatProblem),
        [],
      );
    }
  }
}, { runs: 500 });

const REQUESTS = [
  { command: "set", args: ["0x15c", '{ tap = "a", hold = ["b"] }'], mode: "aux1,pc" },
  { command: "get", args: ["ok"], remote: "firefly", channel: 2 },
  { command: "channels", args: ["1-3,5"] },
  { command: "mode", args: ["default"], channel: "1" },
];

fuzz(
  "a damaged control request is answered or refused",
  damaged(...REQUESTS.map((request) => JSON.stringify(request))),
  (line) => {
    refusedOr(() =>
      assert.equal(
        typeof execute(new Simulation({ args: "--preset none" }).pipeline, parseRequest(line), () => []).ok,
        "boolean",
      )
    );
  },
);

fuzz(
  "any lircd command gets one well-formed answer",
  damaged("LIST devinput KEY_A", "VERSION", "SEND_ONCE a b", "LIST"),
  (line) => {
    const [begin, , verdict, ...rest] = answer(line, [30, 48]).split("\n");
    assert.equal(begin, "BEGIN");
    assert.match(verdict, /^(SUCCESS|ERROR)$/);
    assert.deepEqual([rest[0], Number(rest[1]), ...rest.slice(-2)], ["DATA", rest.length - 4, "END", ""]);
  },
);
