/** What `{ kodi = "NAME" }` can name: Kodi's actions, its windows, and `search`. */
import { unknown } from "../../../core/messages/suggest.ts";
import { runBuiltIn } from "./event_server.ts";
import type { Call } from "./connection.ts";
import { Refusal } from "./rpc.ts";

const SEARCH = "search";
const SHOWS_LIST = "Window.IsMedia";

/** Of an action and a window with one name, the action is meant. */
const KINDS = [
  { method: "Input.ExecuteAction", parameter: "action", type: "Input.Action" },
  { method: "GUI.ActivateWindow", parameter: "window", type: "GUI.Window" },
] as const;

interface Schema {
  readonly types?: Readonly<Record<string, { readonly enums?: readonly string[] }>>;
}

export async function namesOf(call: Call): Promise<string[]> {
  const lists = KINDS.map(async ({ method, type }) => {
    const filter = { id: method, type: "method" };
    const schema = await call<Schema>("JSONRPC.Introspect", { filter, getdescriptions: false });
    return schema.types?.[type]?.enums ?? [];
  });
  return [SEARCH, ...(await Promise.all(lists)).flat()];
}

export function unknownToKodi(name: string, names: readonly string[]): string {
  return unknown(
    "action or window of Kodi's",
    name,
    names,
    "its manual lists their names, and a number will not do",
  );
}

/** Kodi has no action that searches. It has one that filters a list, and elsewhere its library is searched. */
async function search(call: Call): Promise<unknown> {
  const answers = await call<Record<string, boolean>>("XBMC.GetInfoBooleans", { booleans: [SHOWS_LIST] });
  return answers[SHOWS_LIST] === false ? runBuiltIn(call, "VideoLibrary.Search") : doNamed(call, "filter");
}

export async function doNamed(call: Call, name: string): Promise<unknown> {
  if (name === SEARCH) return search(call);
  for (const { method, parameter } of KINDS) {
    try {
      return await call(method, { [parameter]: name });
    } catch (error) {
      if (!(error instanceof Refusal && error.isOfName)) throw error;
    }
  }
  throw new Error(unknownToKodi(name, await namesOf(call)));
}
