import { checkReferences, type Vocabulary } from "../../../core/keymap/check_references.ts";
import type { Action } from "../../../core/keymap/model.ts";
import { isError, type Problem } from "../../../core/keymap/problems.ts";
import { readAction } from "../../../core/keymap/read/action.ts";
import { type ActionContext, Reader, TooManyProblems } from "../../../core/keymap/read/reader.ts";
import { readToml } from "../../../core/keymap/read/toml.ts";
import { tomlString } from "../../../core/keymap/write/toml.ts";
import { UserError } from "../../../core/messages/errors.ts";

/** Reads an action as typed at a prompt or on the command line, where a key or chord needs no quotes. */
export function readActionText(
  text: string,
  { vocabulary, context }: { vocabulary: Vocabulary; context: ActionContext },
): { action: Action; warnings: string[] } {
  const value = /^\s*["'[{]/.test(text) ? text : tomlString(text);
  const reader = new Reader(context);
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
