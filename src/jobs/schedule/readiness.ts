import type { SnapshotInfo } from "../../storage/manifest.ts";
import { UserError } from "../../support/errors.ts";

/** Why a scheduled sync could not go on from this data folder, if it could not. */
export function unfitForSchedule(dataFolder: string, info: SnapshotInfo | undefined): UserError | undefined {
  const cure = "Publish first, with `bought-together init` or `bought-together backfill`.";
  if (!info) return new UserError(`There is no data in ${dataFolder} yet.`, cure);
  if (info.trial) {
    return new UserError(`${dataFolder} holds only a trial run, which was never published.`, cure);
  }
  return info.restored ? new UserError(`${info.store} has been restored.`, cure) : undefined;
}
