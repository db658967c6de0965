/** How long work tells the user what it is doing, without knowing about the terminal. */
export interface Progress {
  /** Starts a new stage, such as "Reading orders". */
  step(title: string): void;
  /** Says how far the current stage has come. Call it per chunk of work, not per row. */
  update(detail: string): void;
  warn(message: string): void;
  /** Says something that is worth knowing and no cause for concern. */
  note?(message: string): void;
}
