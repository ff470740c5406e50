export default {
  kind: "action",
  name: "shout",
  label: "Shout",
  fields: { shout: { type: "text", label: "Text" } },
  words: ({ shout }) => `Shout ${shout}`,
  event: ({ shout }, cause) => ({ type: "notify", t: cause.t, channel: cause.channel, text: shout.toUpperCase() }),
};
