import type { IntegrationPlugin } from "../../../core/integration.ts";
import { isSystemService } from "../../lib/desktop/desktop_session.ts";
import { LockerSearch } from "./search.ts";

/** The screen lockers that tell nobody, such as i3lock. */
export const lockers: IntegrationPlugin = {
  kind: "integration",
  name: "lockers",
  reports: ["lock"],
  start({ probe, defer }) {
    // The system service has no screen of its own.
    if (isSystemService()) return;
    const search = new LockerSearch();
    probe("lock", () => search.running());
    defer(() => search.close());
  },
};
