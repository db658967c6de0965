import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Originals } from "../../core/publishing/originals.ts";
import { withFolder } from "../../pipeline/run.ts";
import { readBackup, writeBackup } from "../../storage/backup-file.ts";
import type { Git } from "../../storage/git.ts";
import { type Manifest, RefusedFolder, readManifest, type SnapshotInfo } from "../../storage/manifest.ts";
import { UserError } from "../../support/errors.ts";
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

/** What the repository's copy knows. */
interface Remote {
  info: SnapshotInfo;
  originals: Originals;
  files: string[];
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
    if (!nightly) await refusePublicRepository(git, outside);

    const tip = await fetchDataBranch(git);
    const remote = tip ? await readRemote(git, tip) : undefined;
    if (remote && !nightly) requireSuccessor(dataFolder, info, remote.info);
    await completeBackup(dataFolder, info.store ?? "", remote);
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
    const replaced = tip && !nightly ? { branch: sideBranch(tip, remote?.info), info: remote?.info } : undefined;
    const refs = [`${commit}:refs/heads/${DATA_BRANCH}`, ...(replaced ? [`${tip}:refs/heads/${replaced.branch}`] : [])];
    // Both branches change or neither does, and only if nobody else has pushed since the fetch.
    const lease = `--force-with-lease=refs/heads/${DATA_BRANCH}:${tip ?? ""}`;
    await git.run(["push", "--quiet", "--atomic", lease, "origin", ...refs]);
    return { info, replaced };
  });
}

/** A damaged copy gives nothing, so that a good one can replace it. */
async function readRemote(git: Git, commit: string): Promise<Remote | undefined> {
  const scratch = await mkdtemp(join(tmpdir(), "bought-together-remote-"));
  try {
    await unpackCommit(git, commit, scratch, /^(manifest|backup)/);
    const info = (await readManifest(scratch))?.info;
    return info && { info, originals: await readBackup(scratch, info.store ?? ""), files: await readdir(scratch) };
  } catch (error) {
    if (error instanceof RefusedFolder) return undefined;
    throw error;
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

/** A folder that did not come from the repository lacks originals that only the job saw, and `restore` needs those. */
async function completeBackup(dataFolder: string, store: string, remote: Remote | undefined): Promise<void> {
  const ours = await readBackup(dataFolder, store);
  if (remote?.info.store !== store) return;
  // A restore has used up the repository's originals.
  const retired = (await readdir(dataFolder)).filter((name) => name.startsWith("backup-restored-"));
  if (retired.some((name) => !remote.files.includes(name))) return;
  const lacking = [...remote.originals].filter(
    ([owner, values]) => !ours.has(owner) || Object.keys(values).length > Object.keys(ours.get(owner) ?? {}).length,
  );
  if (lacking.length > 0) await writeBackup(dataFolder, store, new Map([...ours, ...lacking]));
}
