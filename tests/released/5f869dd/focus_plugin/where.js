export default {
  kind: "action",
  name: "where",
  label: "Show the desktop's name",
  fields: { where: { type: "boolean", label: "Where" } },
  words: () => "Where",
  open: ({ desktop, isLocked }) => () => desktop().show([desktop().source, desktop().switchesWindows, isLocked()].join("-")),
};
