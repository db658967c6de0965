import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withFolder } from "../../pipeline/run.ts";
import { readBackup } from "../../storage/backup-file.ts";
import type { Git } from "../../storage/git.ts";
import { type Manifest, readManifest, type SnapshotInfo } from "../../storage/manifest.ts";
import { UserError } from "../../support/errors.ts";
import { completeBackup } from "./complete-backup.ts";
import { commitFolder, DATA_BRANCH, unpackCommit } from "./data-branch.ts";
import { unfitForSchedule } from "./readiness.ts";
import {
  fetchDataBranch,
  openRepository,
  PULLED_REF,
  refusePublicRepository,
  type TransferOptions,
  timeStamp,
} from "./repository.ts";

export interface PushOptions extends TransferOptions {
  /** The scheduled job's own push: it replaces only the copy that it pulled, and does not keep that one. */
  nightly?: boolean;
}

export interface Pushed {
  info: SnapshotInfo;
  /** The copy that was replaced, and the branch that keeps it. */
  replaced?: { branch: string; info?: SnapshotInfo };
}

/** Makes the local data folder the scheduled job's. Only a folder that is whole is sent. */
export async function pushDataFolder(options: PushOptions): Promise<Pushed> {
  const { dataFolder, nightly, outside } = options;
  const git = await openRepository(options);
  return withFolder(dataFolder, async (snapshot): Promise<Pushed> => {
    const unfit = unfitForSchedule(dataFolder, snapshot?.info);
    if (unfit) throw unfit;
    const manifest = (await readManifest(dataFolder)) as Manifest;
    const { info } = manifest;
    // The backup has no checksum, so reading it is its check.
    await readBackup(dataFolder, info.store ?? "");
    if (!nightly) await refusePublicRepository(git, outside);

    const tip = await fetchDataBranch(git);
    const remote = tip ? await takeOverFrom(git, tip, info, options) : undefined;
    const commit = await commitFolder(git, dataFolder, manifest);
    if (commit === tip) return { info };

    const sideBranch = (kept: string, { savedAt }: SnapshotInfo = info): string =>
      `${DATA_BRANCH}-${timeStamp(Date.parse(savedAt))}-${kept.slice(0, 7)}`;
    if (nightly && tip && tip !== (await git.ask(["rev-parse", "--verify", PULLED_REF]))) {
      await git.run(["push", "--quiet", "origin", `${commit}:refs/heads/${sideBranch(commit)}`]);
      throw new UserError(
        `Another data folder was handed over while this job ran. That one stays, and this job's is on the branch ${sideBranch(commit)}.`,
        "Run the workflow again.",
      );
    }
    const replaced = tip && !nightly ? { branch: sideBranch(tip, remote), info: remote } : undefined;
    const refs = [`${commit}:refs/heads/${DATA_BRANCH}`, ...(replaced ? [`${tip}:refs/heads/${replaced.branch}`] : [])];
    // Both branches change or neither does, and only if nobody else has pushed since the fetch.
    const lease = `--force-with-lease=refs/heads/${DATA_BRANCH}:${tip ?? ""}`;
    await git.run(["push", "--quiet", "--atomic", lease, "origin", ...refs]);
    return { info, replaced };
  });
}

/** Gives what the repository's copy holds. A damaged one gives nothing, so that a good one can replace it. */
async function takeOverFrom(
  git: Git,
  commit: string,
  ours: SnapshotInfo,
  { dataFolder, nightly }: PushOptions,
): Promise<SnapshotInfo | undefined> {
  const scratch = await mkdtemp(join(tmpdir(), "bought-together-remote-"));
  try {
    await unpackCommit(git, commit, scratch, /^(manifest|backup|runs)/);
    const theirs = (await readManifest(scratch).catch((): undefined => undefined))?.info;
    if (theirs && !nightly) requireSuccessor(dataFolder, ours, theirs);
    await completeBackup(dataFolder, scratch, ours.store ?? "");
    return theirs;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

function requireSuccessor(dataFolder: string, ours: SnapshotInfo, theirs: SnapshotInfo): void {
  if (ours.store !== theirs.store) {
    throw new UserError(
      `The repository keeps the data folder of ${theirs.store}, not of ${ours.store}. Nothing was sent.`,
      "Give each store a repository of its own.",
    );
  }
  if (ours.savedAt < theirs.savedAt) {
    throw new UserError(
      `The repository's copy is newer than ${dataFolder}, so nothing was sent.`,
      "Fetch it with `bought-together schedule pull`, make your change in that, and push again.",
    );
  }
}
