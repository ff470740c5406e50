// For the type checker. At this address the browser gets the library itself.
export * from "preact";
