/** What the page offers, in the words and the order in which people look for it. */
import type { StrokeForm } from "./messages.ts";

/** For the programs whose names do not simply take a capital. */
export const PROGRAM_TITLES: ReadonlyMap<string, string> = new Map([
  ["browser", "Web browsers"],
  ["mpv", "mpv"],
  ["vlc", "VLC"],
]);

/** Offers that are a verb with a field filled in. */
export const READY_MADE: Readonly<Record<string, StrokeForm>> = {
  "Left click": { verb: "key", fields: { key: "BTN_LEFT" } },
  "Right click": { verb: "key", fields: { key: "BTN_RIGHT" } },
  "Double click": { verb: "double_click", fields: { double_click: "BTN_LEFT" } },
  "Drag until the next press": { verb: "latch", fields: { latch: "BTN_LEFT" } },
  "Leave the mode": { verb: "mode", fields: { mode: "default" } },
};

/**
 * A bare word is a named action, one after a colon is a verb, and one with a capital is ready-made. Behind each stands
 * what else a person may search for. The user's own named actions and a plugin's verbs are added to these.
 */
export const GROUPS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "Often wanted": {
    subtitles: "",
    play_pause: "",
    volume_up: "",
    volume_down: "",
    full_screen: "",
    ":open": "",
    ":url": "",
    suspend: "",
    ":none": "disable off unbind ignore",
  },
  "Playing": {
    play_pause: "toggle",
    play: "start resume",
    pause: "",
    stop: "",
    rewind: "seek skip backward",
    fast_forward: "seek skip",
    previous: "track chapter",
    next: "track chapter skip",
    faster: "speed",
    slower: "speed",
    normal_speed: "",
    record: "",
    playlist: "queue",
  },
  "Sound and picture": {
    volume_up: "volume up sound",
    volume_down: "volume down sound softer lower",
    mute: "volume sound silence",
    audio_track: "language sound",
    subtitles: "captions",
    next_subtitles: "captions language",
    full_screen: "fullscreen maximise maximize",
    aspect_ratio: "zoom",
    screenshot: "snapshot",
    details: "codec statistics",
    teletext: "",
  },
  "Getting around": {
    up: "arrow",
    down: "arrow",
    left: "arrow",
    right: "arrow",
    select: "ok enter confirm",
    back: "return",
    exit: "escape cancel",
    home: "start",
    menu: "",
    context_menu: "options",
    info: "",
    search: "find",
    settings: "preferences setup",
    help: "",
    channel_up: "channel",
    channel_down: "channel",
    scroll_up: "",
    scroll_down: "",
    top: "first",
    end: "bottom last",
    delete: "erase backspace",
  },
  "Places in a media centre": {
    tv: "television live",
    guide: "epg programme",
    recordings: "",
    radio: "",
    videos: "films movies",
    music: "",
    pictures: "photos",
    favourites: "favorites bookmarks",
    web: "internet",
  },
  "Programs and the computer": {
    ":open": "start launch run application app",
    ":url": "website site page link url internet browser youtube streaming",
    switch_window: "switch alt tab",
    next_window: "switch alt tab",
    close: "quit window",
    suspend: "sleep standby turn off",
    power: "turn off shut down",
    ":notify": "message",
  },
  "Pointer and typing": {
    pointer: "mouse cursor",
    "Left click": "mouse",
    "Right click": "mouse",
    "Double click": "mouse",
    "Drag until the next press": "mouse",
    ":move": "mouse cursor",
    ":scroll": "mouse wheel",
    typing: "keyboard letters",
    ":text": "write",
  },
  "Modes": {
    ":toggle": "layer",
    ":mode": "layer",
    ":oneshot": "layer",
    ":cycle": "layer",
    "Leave the mode": "",
  },
  "Keys, commands and sequences": {
    ":key": "keyboard shortcut hotkey chord",
    ":shortcut": "keyboard shortcut hotkey",
    ":sequence": "sequence macro steps",
    ":run": "shell script",
    ":media": "mpris",
    ":kodi": "",
    ":latch": "hold sticky",
    ":letters": "",
  },
};

/** Other actions are built on these, and nobody wants them on a button. */
export const NOT_OFFERED: readonly string[] = [
  "held_menu",
  "typing_back",
  ":do",
  ":inherit",
  ":to_window",
  ":double_click",
];
