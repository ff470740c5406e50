import assert from "node:assert/strict";
import { PlayerChoice } from "../../plugins/integrations/mpris/choice.ts";

/** Each entry is a player's name and its new status, `told` or `gone`. Its owner on the bus is its name after a colon. */
function after(history) {
  const choice = new PlayerChoice();
  const known = new Set();
  for (const [name, status] of history.split(", ").map((entry) => entry.split(" "))) {
    if (status === "gone") choice.ownerChanged(name, "");
    else if (status === "told") choice.told(name);
    else if (known.has(name)) choice.statusChanged(`:${name}`, status);
    else choice.ownerChanged(name, `:${name}`)?.(status);
    known.add(name);
  }
  return choice;
}

Deno.test("a button is for the player that last began playing and still is, else for the one last paused or told", () => {
  for (
    const [history, chosen] of [
      ["mpv Playing, vlc Paused", "mpv"],
      ["mpv Paused, vlc Stopped", "mpv"],
      ["mpv Playing, vlc Playing", "vlc"],
      ["mpv Playing, vlc Playing, vlc Paused", "mpv"],
      ["mpv Playing, vlc Playing, vlc Paused, mpv Paused", "mpv"],
      ["mpv Paused, vlc Playing, mpv Playing", "mpv"],
      ["mpv Stopped", "mpv"],
      ["mpv Paused, vlc Playing, vlc gone", "mpv"],
      ["mpv Playing, mpv gone", undefined],
      ["mpv Paused, vlc Playing, vlc told, vlc Stopped", "vlc"],
      ["mpv Paused, vlc Playing, vlc told, vlc Stopped, mpv Playing", "mpv"],
      ["mpv Paused, vlc Playing, vlc told, vlc Stopped, mpv Playing, mpv Paused", "mpv"],
      ["mpv Paused, vlc Playing, vlc Stopped", "mpv"],
    ]
  ) assert.equal(after(history).choose(undefined), chosen, history);
});

Deno.test("a player does not come first by repeating its status, by other news, or by speaking for others", () => {
  for (const last of ["mpv Playing", "vlc", "playerctld Playing"]) {
    assert.equal(after(`mpv Playing, vlc Playing, ${last}`).choose(undefined), "vlc", last);
  }
});

Deno.test("a name picks among that program's instances, in any letter case, and never another program", () => {
  const choice = after("vlc.instance1 Paused, vlc.instance2 Stopped, vlcx Playing, Lollypop Stopped");
  assert.deepEqual(
    ["VLC", "vlc.instance2", "lollypop", "vl", "mpv"].map((name) => choice.choose(name)),
    ["vlc.instance1", "vlc.instance2", "Lollypop", undefined, undefined],
  );
});

Deno.test("a phone is a player only by name", () => {
  const choice = after("mpv Paused, kdeconnect.mpris_000001 Playing, GSConnect.PixelSpotify Playing");
  assert.deepEqual([undefined, "gsconnect"].map((name) => choice.choose(name)), [
    "mpv",
    "GSConnect.PixelSpotify",
  ]);
});

Deno.test("a late answer does not undo what a player has announced since", () => {
  const choice = after("mpv Paused");
  const answer = choice.ownerChanged("vlc", ":vlc");
  choice.statusChanged(":vlc", "Playing");
  answer("Stopped");
  assert.equal(choice.choose(undefined), "vlc");
});
