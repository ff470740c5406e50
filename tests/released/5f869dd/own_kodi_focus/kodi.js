// deno-lint-ignore-file require-await
/** It tells of whatever it is asked to do as a window of that name. */
export default {
  kind: "focus",
  name: "kodi",

  async connect(_env, focused) {
    const { promise: closed, resolve: close } = Promise.withResolvers();
    const tell = (app) => void setTimeout(() => focused({ app, title: "" }));
    focused({ app: "player", title: "A film" });
    return {
      closed,
      close,
      activate: async (matches) => matches("films") && (tell("films"), true),
      switchWindow: async (to) => tell(to),
      show: async (text) => tell(text),
    };
  },
};
