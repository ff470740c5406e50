import { UserError } from "../errors.ts";
import { KeyboardLayout } from "../keys/keyboard_layout.ts";
import { checkReferences, type Vocabulary } from "./check_references.ts";
import { tomlString } from "./describe.ts";
import type { Action } from "./model.ts";
import { isError, type Problem } from "./problems.ts";
import { readAction } from "./read_action.ts";
import { Reader, TooManyProblems } from "./reader.ts";
import { readToml } from "./toml.ts";

/** Reads an action as typed at a prompt or on the command line, where a key or chord needs no quotes. */
export function readActionText(
  text: string,
  { vocabulary, keyboard }: { vocabulary: Vocabulary; keyboard: KeyboardLayout },
): { action: Action; warnings: string[] } {
  const value = /^\s*["'[{]/.test(text) ? text : tomlString(text);
  const reader = new Reader({ keyboard });
  let action: Action | undefined;
  try {
    const root = readToml(
      { path: "", text: `action = ${value}` },
      (at, message) => reader.error(at, message),
    );
    const given = root && reader.fields(root, ["action"]).action;
    action = given && readAction(reader, given);
  } catch (error) {
    if (!(error instanceof TooManyProblems)) throw error;
  }
  const problems: Problem[] = [...reader.problems, ...checkReferences(reader.references, vocabulary)];
  const error = problems.find(isError);
  if (error || !action) throw new UserError(error?.message ?? "an action is missing");
  return { action, warnings: problems.map((problem) => problem.message) };
}
