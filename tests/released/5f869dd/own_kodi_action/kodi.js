export default {
  kind: "action",
  name: "kodi",
  label: "Tell another Kodi",
  fields: { kodi: { type: "number", label: "Which" } },
  words: ({ kodi }) => `Kodi ${kodi}`,
  event: ({ kodi }, cause) => ({ type: "notify", t: cause.t, channel: cause.channel, text: `Kodi ${kodi}` }),
};
