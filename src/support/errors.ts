/** A problem that the user can cure. Any other exception is our bug. */
export class UserError extends Error {
  readonly nextStep: string;

  constructor(message: string, nextStep: string, options?: ErrorOptions) {
    super(message, options);
    this.nextStep = nextStep;
  }
}

/** The command was typed wrongly: exit code 2. */
export class UsageError extends UserError {}
