import type { ActionPlugin } from "../../../../core/plugin.ts";
import { runEvent, URL_OPENER } from "../../../lib/desktop/commands.ts";

/** The address with its scheme, which people leave out before a domain. So it is never taken for an option or a file. */
function complete(text: string): string | undefined {
  const address = text.trim();
  if (/\p{Cc}/u.test(address)) return undefined;
  if (/^[a-z][a-z\d+-]*:(?!\d+(\/|$))./i.test(address)) return address;
  return /^([\p{L}\d][\p{L}\d-]*\.)+\p{L}{2,}([/?#]|$)/u.test(address) ? `https://${address}` : undefined;
}

/** Opens an address in the user's browser. The output `exec` carries it out. */
export const url: ActionPlugin<{ url: string }> = {
  kind: "action",
  name: "url",
  label: "Open a web address",
  group: "Programs and the computer",
  keywords: "website site page link url internet browser youtube streaming",
  fields: { url: { type: "text", label: "Address", example: "https://example.org", max: 2000 } },
  runsCommands: true,
  words: ({ url }) => `Open ${URL.parse(complete(url)!)?.host.replace(/^www\./, "") || url}`,
  fault: ({ url }) => complete(url) ? undefined : 'this is no address; one looks like "https://example.org"',
  event: ({ url }, cause) => runEvent([URL_OPENER, complete(url)!], cause),
};
