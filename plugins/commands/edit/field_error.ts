import { UserError } from "../../../core/messages/errors.ts";

/** A fault in what was filled in. The page shows it beside the control that has this path. */
export class FieldError extends UserError {
  readonly field: string | undefined;

  constructor(field: string | undefined, message: string) {
    super(message);
    this.field = field;
  }
}
