/** Someone at the page of `wonderd edit` in Chromium, who goes by names and roles alone. */
import assert from "node:assert/strict";
import { startBrowser } from "../../scripts/rig/browser.ts";
import { until } from "../../scripts/rig/wait.ts";
import { capture, jsonLines, liveReplay } from "./cli.ts";
import { Desktop } from "./desktop.ts";

function nodesIn(node) {
  return [node, ...(node.children ?? []).flatMap(nodesIn)];
}

/** Runs in the browser, in one go: an answer from the server may move a control between aiming and clicking. */
function clickIfInSight(control) {
  control.scrollIntoView({ block: "center" });
  const { x, y, width, height } = control.getBoundingClientRect();
  if (!control.contains(document.elementFromPoint(x + width / 2, y + height / 2))) return false;
  control.focus();
  control.click();
  return true;
}

export class Visitor extends Desktop {
  /** Each click, filled field and press of the remote is one. */
  steps = 0;
  #complaints = [];
  #chromium;

  /** A real-time replay stands in for the daemon, with the preset that `setup` gives it. */
  async startDaemon({ preset = "auto", ...options } = {}) {
    this.daemon = await liveReplay(this, `--preset ${preset} --format text --events all`, options);
  }

  async open({ width = 1920, height = 1080 } = {}) {
    this.#chromium ??= await startBrowser();
    this.editor = this.start("edit --no-open --socket control", {
      env: { XDG_DATA_DIRS: this.path("share") },
    });
    await this.editor.says(/^http.*\n/);
    this.page = await this.#chromium.browser.newPage();
    this.page.on("pageerror", (error) => this.#complaints.push(error.message));
    this.page.on("console", (message) => {
      if (/Content Security|Trusted/.test(message.text())) this.#complaints.push(message.text());
    });
    await this.page.setViewport({ width, height });
    await this.page.goto(this.editor.stdout.trim());
    await this.find("heading", "Pick a button");
    if (this.daemon) await this.sees(/the remote only points/, { evenHidden: true });
  }

  /** Closes the page, which ends the command. */
  async leave() {
    await this.page.close();
    assert.equal((await this.editor.child.status).code, 0, this.editor.stderr);
  }

  /** What a screen reader is told of. */
  async all(role) {
    return nodesIn(await this.page.accessibility.snapshot()).filter((node) => node.role === role);
  }

  async names(role) {
    return (await this.all(role)).map(({ name }) => name);
  }

  find(role, name) {
    const fits = (node) => typeof name === "string" ? node.name.trim() === name : name.test(node.name);
    let seen = [];
    return until(
      () => `the ${role} ${name} among: ${seen.map(({ name }) => name).join(" | ")} ${this.#complaints}`,
      async () => (seen = await this.all(role)).find(fits),
    );
  }

  async #use(role, name) {
    this.steps++;
    return await (await this.find(role, name)).elementHandle();
  }

  async click(name, role = "button") {
    this.steps++;
    await until(`a click on ${name}`, async () => {
      const control = await (await this.find(role, name)).elementHandle();
      return control?.evaluate(clickIfInSight);
    });
  }

  unfold(name) {
    return this.click(name, "DisclosureTriangle");
  }

  async fill(name, text, role = "textbox") {
    const field = await this.#use(role, name);
    await field.evaluate((field) => (field.focus(), field.select()));
    await field.type(text);
  }

  async choose(name, label) {
    const list = await this.#use("combobox", name);
    const labels = await list.$$eval("option", (options) => options.map(({ text, value }) => [text, value]));
    await list.select(new Map(labels).get(label) ?? assert.fail(`no ${label} among ${labels}`));
  }

  /** On the remote. */
  press(button) {
    this.steps++;
    return this.daemon.feed(`0 tap ${button}`);
  }

  async sees(pattern, { evenHidden = false } = {}) {
    let text;
    await until(() => `${pattern} in: ${text} ${this.#complaints}`, async () => {
      text = await this.page.evaluate((all) => document.body[all ? "textContent" : "innerText"], evenHidden);
      return pattern.test(text);
    });
  }

  /** The events that a wonderd which starts now makes of this input. */
  async events(input, options) {
    const file = `${crypto.randomUUID()}.cap`;
    this.write(file, capture(input, options));
    const { stdout, stderr } = await this.run(`replay ${file} --preset auto --events all`);
    assert.equal(stderr, "");
    return jsonLines(stdout);
  }

  /** What comes of them: the keys that go down, the commands that run and the modes that begin. */
  async replayed(input, options) {
    return (await this.events(input, options)).flatMap(({ type, value, key, command, mode }) =>
      ({ key: value === 1 && [key?.replace("KEY_", "")], run: [command], mode: [mode] })[type] || []
    );
  }

  async [Symbol.asyncDispose]() {
    await this.#chromium?.[Symbol.asyncDispose]();
    await super[Symbol.asyncDispose]();
    assert.deepEqual(this.#complaints, []);
  }
}

/** The desktop entry of an installed program, as one of a visitor's files. */
export function installed(id, lines) {
  return { [`share/applications/${id}.desktop`]: `[Desktop Entry]\nType=Application\n${lines}\n` };
}
