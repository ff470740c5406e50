/** A long-lived process that asks for the findings as the page does: once for each line, with the options of `edit`. */
import { main } from "../../core/cli/main.ts";
import { lines } from "../../core/io/text.ts";
import { print } from "../../core/io/write.ts";
import { US_KEYBOARD } from "../../core/keys/keyboard_layout.ts";
import { app } from "../../main.ts";
import { ownReceivers } from "../../plugins/lib/ctl/own_receivers.ts";
import { examine } from "../../plugins/lib/doctor/examine.ts";

async function run(invocation) {
  for await (const line of lines(Deno.stdin, 100)) {
    if (line === "take") ownReceivers(invocation, US_KEYBOARD, () => {});
    else print(JSON.stringify(await examine(invocation)));
  }
  return 0;
}

await main({ ...app, commands: { edit: async () => ({ ...await app.commands.edit(), run }) } });
