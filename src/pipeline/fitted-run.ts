import type { Snapshot } from "../storage/snapshot.ts";
import type { Fitted } from "./fit.ts";
import type { Reading } from "./reading.ts";
import type { Mode } from "./run.ts";

/** A run that has read and fitted, and has changed nothing yet. */
export interface FittedRun {
  mode: Mode;
  /** What the data folder held before. */
  held: Snapshot | undefined;
  reading: Reading;
  fitted: Fitted;
}
