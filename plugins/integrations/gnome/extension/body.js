// This runs inside GNOME Shell, where a fault can cost the whole session. So every callback is guarded, nothing waits for
// an answer, and `disable` leaves nothing behind. wonderd's end is link.ts.
// deno-lint-ignore-file no-unused-vars

const NAME = "org.wonderd.Shell";
const PATH = "/org/wonderd/Shell";
/** Only the owner of such a name is served. A sandboxed program may reach the Shell, but can take none. */
const FOLLOWER = /^org\.wonderd\.Follower\.[A-Za-z][\w-]{0,99}$/;
const SIGNATURES = { Focus: "(ss)", Keyboard: "(sb)" };
const INTERFACE = `<node><interface name="${NAME}">
  <method name="Follow"><arg name="follower" type="s"/><arg name="signal" type="s"/></method>
  <method name="Windows"><arg name="id_app_focused" type="a(usb)" direction="out"/></method>
  <method name="Activate"><arg name="id" type="u"/></method>
  <method name="LeaveOverview"/>
  <method name="Show"><arg name="text" type="s"/></method>
  <signal name="Focus"><arg name="app" type="s"/><arg name="title" type="s"/></signal>
  <signal name="Keyboard"><arg name="layout" type="s"/><arg name="caps_lock" type="b"/></signal>
</interface></node>`;

/** The Shell's modules. The entry that follows this text hands them in, since each kind of Shell loads them its own way. */
let Clutter, Gio, GLib, Meta, Main, InputSources, KeyboardManager;

function guarded(work) {
  return (...args) => {
    try {
      work(...args);
    } catch (error) {
      console.warn(`wonderd: ${error}\n${error?.stack}`);
    }
  };
}

/** What has to be undone, and all of it is, even if a step fails. */
class Cleanup {
  #steps = [];

  add(step) {
    this.#steps.push(guarded(step));
  }

  connect(source, signals, callback) {
    for (const signal of signals) {
      const id = source.connect(signal, guarded(callback));
      this.add(() => source.disconnect(id));
    }
  }

  run() {
    for (const step of this.#steps.splice(0).reverse()) step();
  }
}

function appOf(window) {
  return window?.get_wm_class() ?? "";
}

/** Of all workspaces, in the order of their last use, the oldest first. An attached dialog counts as its parent. */
function windows() {
  return [...new Set(global.display.get_tab_list(Meta.TabList.NORMAL, null).map(mainWindowOf))].reverse();
}

function mainWindowOf(window) {
  return window?.is_attached_dialog() ? mainWindowOf(window.get_transient_for()) : window;
}

function keymap() {
  const backend = global.stage.context?.get_backend() ?? Clutter.get_default_backend();
  return backend.get_default_seat().get_keymap();
}

/** The present arguments of each signal. */
const STATES = {
  Focus() {
    // The overview, a menu or a dialog of the Shell takes the keys, though a window may keep the focus.
    const window = Main.overview.visible || Main.modalCount > 0 ? null : global.display.focus_window;
    return [appOf(window), window?.get_title() ?? ""];
  },
  Keyboard() {
    // The input source itself may be an input method, and one that leaves the layout as it was.
    const { layout = "us", variant } = KeyboardManager.getKeyboardManager().currentLayout ?? {};
    return [variant ? `${layout}:${variant}` : layout, keymap().get_caps_lock_state()];
  },
};

/** What a follower may ask for. */
const METHODS = {
  Windows() {
    const focused = mainWindowOf(global.display.focus_window);
    const list = windows().map((window) => [window.get_stable_sequence(), appOf(window), window === focused]);
    return new GLib.Variant("(a(usb))", [list]);
  },
  Activate(id) {
    const window = windows().find((window) => window.get_stable_sequence() === id);
    if (!window) throw new Error("that window has gone");
    Main.activateWindow(window, global.display.get_current_time_roundtrip());
  },
  LeaveOverview() {
    Main.overview.hide();
  },
  Show(text) {
    const osd = Main.osdWindowManager;
    const icon = Gio.ThemedIcon.new("input-dialpad-symbolic");
    // GNOME 49 gave `show` other arguments, and added this.
    if (osd.showAll) osd.showAll(icon, text, null, null);
    else osd.show(-1, icon, text, null, null);
  },
};

/** The connections of wonderd. Signals are addressed to each, since a broadcast would show titles to the whole bus. */
class Followers {
  #byName = new Map();

  add(name, signal) {
    if (!FOLLOWER.test(name) || !Object.keys(STATES).includes(signal) || this.#byName.has(name)) {
      throw new Error("that is no new follower of a known signal");
    }
    const follower = { signal, owner: undefined, told: undefined };
    const appeared = guarded((_bus, _name, owner) => {
      follower.owner = owner;
      this.tell();
    });
    const vanished = guarded(() => this.#remove(name));
    follower.watch = Gio.DBus.session.watch_name(name, Gio.BusNameWatcherFlags.NONE, appeared, vanished);
    this.#byName.set(name, follower);
  }

  has(sender) {
    return [...this.#byName.values()].some(({ owner }) => owner === sender);
  }

  /** Tells each what has changed for it. */
  tell() {
    this.#byName.forEach(guarded((follower) => {
      const { owner, signal } = follower;
      const state = STATES[signal]();
      if (!owner || JSON.stringify(state) === follower.told) return;
      follower.told = JSON.stringify(state);
      Gio.DBus.session.emit_signal(owner, PATH, NAME, signal, new GLib.Variant(SIGNATURES[signal], state));
    }));
  }

  clear() {
    for (const name of this.#byName.keys()) this.#remove(name);
  }

  #remove(name) {
    Gio.DBus.session.unwatch_name(this.#byName.get(name).watch);
    this.#byName.delete(name);
  }
}

class Wonderd {
  #whileEnabled = new Cleanup();
  #whileFocused = new Cleanup();
  #followers = new Followers();
  #telling = 0;

  constructor(modules) {
    ({ Clutter, Gio, GLib, Meta, Main, InputSources, KeyboardManager } = modules);
  }

  enable() {
    try {
      this.#watch();
      this.#serve();
    } catch (error) {
      // The Shell notes the fault, where `wonderd doctor` finds it, but does not call `disable`.
      this.disable();
      throw error;
    }
  }

  disable() {
    this.#whileEnabled.run();
  }

  #watch() {
    const cleanup = this.#whileEnabled;
    const changed = () => this.#tellSoon();
    cleanup.add(() => this.#telling && GLib.source_remove(this.#telling));
    cleanup.add(() => this.#whileFocused.run());
    cleanup.connect(global.display, ["notify::focus-window"], () => this.#watchFocused());
    cleanup.connect(global.stage, ["notify::key-focus", "notify::is-grabbed"], changed);
    cleanup.connect(Main.overview, ["showing", "hidden"], changed);
    cleanup.connect(InputSources.getInputSourceManager(), ["current-source-changed"], changed);
    cleanup.connect(keymap(), ["state-changed"], changed);
    this.#telling = 0;
    this.#watchFocused();
  }

  #watchFocused() {
    const window = global.display.focus_window;
    this.#whileFocused.run();
    if (window) {
      this.#whileFocused.connect(window, ["notify::title", "notify::wm-class"], () => this.#tellSoon());
    }
    this.#tellSoon();
  }

  /** The Shell gives its signals in the middle of a change, so look when that is over. */
  #tellSoon() {
    this.#telling ||= GLib.idle_add(GLib.PRIORITY_DEFAULT, () => {
      this.#telling = 0;
      this.#followers.tell();
      return GLib.SOURCE_REMOVE;
    });
  }

  #serve() {
    const bus = Gio.DBus.session;
    // GJS passes the call itself, and so its sender, only to methods whose names end in Async.
    const handlers = ["Follow", ...Object.keys(METHODS)].map((method) => [
      `${method}Async`,
      guarded((args, call) => this.#answer(method, args, call)),
    ]);
    const object = Gio.DBusExportedObject.wrapJSObject(INTERFACE, Object.fromEntries(handlers));
    this.#whileEnabled.add(() => this.#followers.clear());
    object.export(bus, PATH);
    this.#whileEnabled.add(() => object.unexport());
    const name = bus.own_name(NAME, Gio.BusNameOwnerFlags.NONE, null, null);
    this.#whileEnabled.add(() => bus.unown_name(name));
  }

  #answer(method, args, call) {
    try {
      if (method !== "Follow" && !this.#followers.has(call.get_sender())) {
        throw new Error("only wonderd is served");
      }
      call.return_value(
        (method === "Follow" ? this.#followers.add(...args) : METHODS[method](...args)) ?? null,
      );
    } catch (error) {
      call.return_dbus_error(`${NAME}.Failed`, String(error));
    }
  }
}
