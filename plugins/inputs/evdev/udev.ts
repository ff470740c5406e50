import { UsageError } from "../../../core/messages/errors.ts";
import { quote } from "../../../core/messages/words.ts";

/** What the kernel adds to a device's name for each of its nodes. */
const PARTS: readonly string[] = ["Keyboard", "Keypad", "Mouse", "Consumer Control", "System Control"];

/** Characters that mean something in a rule or in its patterns. */
const SPECIAL = /["\\|[\]$%\p{Cc}]/gu;

/** udev minds letter case, and `--device` does not. */
function inAnyCase(name: string): string {
  return name.replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);
}

/** The starts of the udev rules for the nodes that one `--device` names, and for no others. */
export function udevMatches(word: string): string[] {
  const nodes = 'SUBSYSTEM=="input", KERNEL=="event*"';
  const [, vendor, product] = /^([\da-f*?]{1,4}):([\da-f*?]{1,4})$/.exec(word.toLowerCase()) ?? [];
  if (!/[^*?:\s]/.test(word)) {
    throw new UsageError(
      `--device ${quote(word)} would let wonderd's group read every keyboard; name one device`,
    );
  }
  if (vendor) return [`${nodes}, ATTRS{id/vendor}=="${vendor}", ATTRS{id/product}=="${product}"`];
  const name = word.replace(SPECIAL, "?");
  const parts = name.endsWith("*") ? [] : PARTS.map((part) => `${name} ${part}`);
  // The name as it was typed is there for whoever reads the rule.
  return [`${name}|${inAnyCase(name)}`, ...parts.map(inAnyCase)].map((names) =>
    `${nodes}, ATTRS{name}=="${names}"`
  );
}
