import { mkdtemp, readdir, rename, rm } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { isLocked } from "../../storage/lock.ts";
import { readManifest, type SnapshotInfo } from "../../storage/manifest.ts";
import { findSnapshot } from "../../storage/snapshot.ts";
import { UserError } from "../../support/errors.ts";
import { makeFolder } from "../../support/safe-writes.ts";
import { completeBackup } from "./complete-backup.ts";
import { DATA_BRANCH, unpackCommit } from "./data-branch.ts";
import { unfitForSchedule } from "./readiness.ts";
import { fetchDataBranch, openRepository, PULLED_REF, type TransferOptions, timeStamp } from "./repository.ts";

const PUSH_CURE = "On the computer that ran the backfill, run `bought-together schedule push`.";

export interface Pulled {
  info: SnapshotInfo;
  /** Where the data folder that was here has been moved. */
  movedTo?: string;
}

/** Makes the scheduled job's data folder the local one. A folder that is in its place is kept beside it. */
export async function pullDataFolder(options: TransferOptions): Promise<Pulled> {
  const dataFolder = resolve(options.dataFolder);
  const git = await openRepository(options);
  const commit = await fetchDataBranch(git);
  if (!commit) throw new UserError(`The repository has no data folder: there is no branch ${DATA_BRANCH}.`, PUSH_CURE);

  await makeFolder(dirname(dataFolder));
  const draft = await mkdtemp(`${dataFolder}.draft-`);
  try {
    await unpackCommit(git, commit, draft);
    const info = await verified(draft);
    const movedTo = await makeRoom(options, draft, info);
    await rename(draft, dataFolder);
    await git.run(["update-ref", PULLED_REF, commit]);
    return { info, movedTo };
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

async function verified(draft: string): Promise<SnapshotInfo> {
  try {
    const snapshot = await findSnapshot(draft);
    await snapshot?.verify();
    if (snapshot) return snapshot.info;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
  throw new UserError(
    `The data folder on the branch ${DATA_BRANCH} is damaged, or from a newer version of bought-together. Nothing was changed.`,
    "Upgrade the command, and the workflow with `schedule github`. Or send a good copy with `schedule push`.",
  );
}

async function makeRoom(
  { dataFolder, outside }: TransferOptions,
  draft: string,
  arriving: SnapshotInfo,
): Promise<string | undefined> {
  const names = await readdir(dataFolder).catch((error: NodeJS.ErrnoException): undefined => {
    if (error.code !== "ENOENT") throw error;
  });
  if (!names) return undefined;
  if (names.includes(".git") || names.includes(".env")) {
    throw new UserError(`${dataFolder} is a working folder, not just a data folder.`, "Name another with --data.");
  }
  if (await isLocked(dataFolder)) throw new UserError(`Another run is using ${dataFolder}.`, "Wait for it to finish.");
  // A damaged folder is just what a pull should replace.
  const held = (await readManifest(dataFolder).catch((): undefined => undefined))?.info;
  if (held && !unfitForSchedule(dataFolder, held) && held.store === arriving.store && held.savedAt > arriving.savedAt) {
    throw new UserError(
      `${dataFolder} is newer than the repository's copy, so it was left alone.`,
      "Hand it over with `bought-together schedule push`, or move it away and pull again.",
    );
  }
  await completeBackup(draft, dataFolder, arriving.store ?? "");
  const movedTo = `${resolve(dataFolder)}.before-${timeStamp(outside.now())}`;
  await rename(dataFolder, movedTo);
  return movedTo;
}
