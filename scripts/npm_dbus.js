// In an npm installation, libraries are imported by path. This one is CommonJS, which takes `require`.
import { createRequire } from "node:module";

export default createRequire(import.meta.url)("dbus-native");
