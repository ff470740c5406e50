/** The signs that remotes usually bear, by the name of the button. They are paths, as a box may have no font for them. */
import type { Sign } from "./model.ts";

function circle(x: number, y: number, radius: number): string {
  const half = `a${radius} ${radius} 0 1 0`;
  return `M${x - radius} ${y}${half} ${2 * radius} 0${half} ${-2 * radius} 0z`;
}

const SPEAKER = "M1 9h4l6-5v16l-6-5H1z";
const SCREEN = "M3 5h18v12H3z";
const MOUSE = "M5 9a6 6 0 0 1 12 0v6a6 6 0 0 1-12 0zM5 11h12M11 3v8";
const LEFT_CLICK = "M5 11V9a6 6 0 0 1 6-6v8z";
const RIGHT_CLICK = "M17 11V9a6 6 0 0 0-6-6v8z";
const TWO = "M20.5 15.5a2 2 0 1 1 3.5 1.5l-3.5 4h4";
const WHEEL = "M3 8a4 4 0 0 1 8 0v8a4 4 0 0 1-8 0zM3 10h8M3 14h8";

const SIGNS: ReadonlyMap<string, Sign> = new Map(Object.entries({
  power: { lines: "M12 3v9M7 6.5a8 8 0 1 0 10 0" },
  tv_power: { lines: "M1 3h22v16H1zM8 22h8M12 6.5v4M9 8.5a4.2 4.2 0 1 0 6 0" },

  up: { solid: "M12 6l8 11H4z" },
  down: { solid: "M12 18L4 7h16z" },
  left: { solid: "M6 12l11-8v16z" },
  right: { solid: "M18 12L7 20V4z" },
  home: { lines: "M2.5 12L12 3.5l9.5 8.5M5.5 10v10.5H10V15h4v5.5h4.5V10" },
  back: { lines: "M8 4L3 9l5 5M3 9h12a5.5 5.5 0 0 1 0 11h-5" },
  menu: { lines: "M4 6h16M4 12h16M4 18h16" },
  option: { solid: circle(4.5, 12, 2.2) + circle(12, 12, 2.2) + circle(19.5, 12, 2.2) },
  info: { lines: `${circle(12, 12, 10)}M12 11v6`, solid: circle(12, 7.3, 1.4) },
  help: { lines: "M7.5 8a4.5 4.5 0 1 1 7 3.7c-1.5 1-2.5 1.8-2.5 3.8", solid: circle(12, 20, 1.5) },
  search: { lines: `${circle(10, 10, 6.5)}M15 15l6 6` },
  microphone: {
    lines: "M5 11a7 7 0 0 0 14 0M12 18v4",
    solid: "M8.5 5.5a3.5 3.5 0 0 1 7 0V11a3.5 3.5 0 0 1-7 0z",
  },
  close: { lines: "M5 5l14 14M19 5L5 19" },
  check: { lines: "M4 13l5 6L20 5" },
  delete: { lines: "M8 5h14v14H8l-6-7zM11.5 9l6 6M17.5 9l-6 6" },
  star: { lines: "M12 4v16M5 8l14 8M19 8L5 16" },
  hash: { lines: "M10 4L8 20M16 4l-2 16M5 9h15M4 15h15" },

  play: { solid: "M7 4l14 8-14 8z" },
  pause: { solid: "M6 5h4.5v14H6zM13.5 5H18v14h-4.5z" },
  play_pause: { solid: "M1 5l11 7-11 7zM14 5h3.2v14H14zM19.8 5H23v14h-3.2z" },
  stop: { solid: "M5.5 5.5h13v13h-13z" },
  record: { solid: circle(12, 12, 7) },
  rewind: { solid: "M12 5v14L1 12zM22 5v14l-11-7z" },
  fast_forward: { solid: "M12 5v14l11-7zM2 5v14l11-7z" },
  previous: { solid: "M4 5h3v14H4zM20 5v14L7 12z" },
  next: { solid: "M17 5h3v14h-3zM4 5v14l13-7z" },
  eject: { solid: "M12 4l8 10H4zM4 16.5h16v3H4z" },

  volume_up: { solid: SPEAKER, lines: "M15 12h8M19 8v8" },
  volume_down: { solid: SPEAKER, lines: "M15 12h8" },
  mute: { solid: SPEAKER, lines: "M15.5 9l6 6M21.5 9l-6 6" },
  channel_up: { lines: "M6.5 9a4 4 0 1 0 0 6M10 8v8M15 8v8M10 12h5M18.5 12h7M22 8.5v7" },
  channel_down: { lines: "M6.5 9a4 4 0 1 0 0 6M10 8v8M15 8v8M10 12h5M18.5 12h7" },

  music: { lines: "M9 18V5.5L20 3v13", solid: circle(6.5, 18, 3.5) + circle(17.5, 16, 3.5) },
  photos: { lines: "M2.5 4h19v16h-19z", solid: `M3 20l6-9 4.5 6 3-3.5L21 20z${circle(16.5, 8.5, 1.8)}` },
  video: { lines: "M2.5 4h19v16h-19zM7 4v16M17 4v16M3 9.3h4M3 14.7h4M17 9.3h4M17 14.7h4" },
  radio: { lines: "M2.5 8.5h19v12h-19zM6 8l12-5M15 12.5h3M15 16.5h3", solid: circle(8.5, 14.5, 3) },
  recordings: { lines: `${SCREEN}M8 21h8`, solid: circle(12, 11, 3.2) },
  web: { lines: `${circle(12, 12, 9.5)}M2.5 12h19M12 2.5c-6 5-6 14 0 19c6-5 6-14 0-19` },
  book: { lines: "M12 6.5C9 4 5 4 2 5v14c3-1 7-1 10 1.5c3-2.5 7-2.5 10-1.5V5c-3-1-7-1-10 1.5v14" },
  desktop: { lines: `${SCREEN}M8 21h8M12 17v4` },
  apps: { solid: "M4 4h7v7H4zM13 4h7v7h-7zM4 13h7v7H4zM13 13h7v7h-7z" },
  list: {
    lines: "M9 6h12M9 12h12M9 18h12",
    solid: circle(4, 6, 1.6) + circle(4, 12, 1.6) + circle(4, 18, 1.6),
  },
  setup: {
    lines: `${circle(12, 12, 6.5)}${circle(12, 12, 2)}M12 2.5v3M12 18.5v3M2.5 12h3M18.5 12h3` +
      "M5.3 5.3l2 2M16.7 16.7l2 2M5.3 18.7l2-2M16.7 7.3l2-2",
  },
  subtitles: { lines: "M2 5h20v14H2zM6 11.5h3M12.5 11.5H18M6 15h7M16.5 15H18" },
  language: { lines: "M3 4h18v12H11l-5 5v-5H3zM8 9v2M12 7.5v5M16 9v2" },
  resize: { lines: "M3 9V4h6M15 4h6v5M21 15v5h-6M9 20H3v-5" },
  snapshot: { lines: `M2 7h5l2-3h6l2 3h5v13H2z${circle(12, 13, 3.5)}` },
  timer: { lines: `${circle(12, 13.5, 8)}M12 9v4.5l3 2M9.5 2h5` },
  edit: { lines: "M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4" },

  pad: { solid: `M12 0l4 5H8zM12 24l4-5H8zM0 12l5-4v8zM24 12l-5-4v8z${circle(12, 12, 2.5)}` },
  hand: { lines: "M8 14V5M12 11V3M16 11V4.5M20 8v7a7 7 0 0 1-12.5 4L3.5 13" },
  mouse_left: { lines: MOUSE, solid: LEFT_CLICK },
  mouse_right: { lines: MOUSE, solid: RIGHT_CLICK },
  mouse_left_double: { lines: MOUSE + TWO, solid: LEFT_CLICK },
  mouse_right_double: { lines: MOUSE + TWO, solid: RIGHT_CLICK },
  mouse_drag: { lines: `${MOUSE}M21 8l3 4-3 4`, solid: LEFT_CLICK },
  mouse_mode: { solid: "M6 2l14 11.5-6 .7 3.3 6.5-3 1.5-3.2-6.7L6 19.5z" },
  wheel_up: { lines: `${WHEEL}M19 19V5M15 9l4-4 4 4` },
  wheel_down: { lines: `${WHEEL}M19 5v14M15 15l4 4 4-4` },
}));

/** Other names that people give to the same buttons. */
const SYNONYMS: ReadonlyMap<string, string> = new Map(Object.entries({
  mic: "microphone",
  voice: "microphone",
  assistant: "microphone",
  settings: "setup",
}));

export function signOf(name: string): Sign | undefined {
  return SIGNS.get(SYNONYMS.get(name) ?? name);
}
