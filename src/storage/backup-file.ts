import { readdir, rename } from "node:fs/promises";
import { join } from "node:path";
import type { LiveValues } from "../core/publishing/live-values.ts";
import { type Originals, originalsStillDue } from "../core/publishing/originals.ts";
import { isPlainObject, parseJson } from "../support/json.ts";
import { BACKUP_FILE, RefusedFolder, refuseNewerVersion } from "./manifest.ts";
import { linesOf, readIfPresent } from "./read-file.ts";
import { jsonLines, replaceFile } from "./write-file.ts";

const BACKUP_VERSION = 1;
const RETIRED_FILE = /^backup-restored-\d+\.jsonl$/;

/** What each owner's metafields held before we first wrote to it. Empty if this folder has not written yet. */
export const readBackup = (dataFolder: string, store: string): Promise<Originals> =>
  readBackupFile(dataFolder, BACKUP_FILE, store);

/** What the last restore put back, as far as the store has lost it again. */
export async function readRetiredBackup(dataFolder: string, store: string, live: LiveValues): Promise<Originals> {
  const latest = (await readdir(dataFolder))
    .filter((name) => RETIRED_FILE.test(name))
    .sort()
    .at(-1);
  const retired = latest === undefined ? new Map() : await readBackupFile(dataFolder, latest, store);
  return originalsStillDue(retired, live);
}

async function readBackupFile(dataFolder: string, name: string, store: string): Promise<Originals> {
  const path = join(dataFolder, name);
  const bytes = await readIfPresent(path);
  if (!bytes) return new Map();
  const [header, ...entries] = linesOf(bytes).map((line) => parseJson(line.toString()));
  if (isPlainObject(header)) refuseNewerVersion(dataFolder, header.version);
  if (!isPlainObject(header) || header.owners !== entries.length || !entries.every(isEntry)) {
    throw new RefusedFolder(
      `The backup ${path} is damaged. It was left alone, and so was the store.`,
      "Put back a copy of that file. If you have none, move it away: `restore` can then only remove our values.",
    );
  }
  if (header.store !== store) {
    throw new RefusedFolder(
      `${path} belongs to ${header.store}, not to ${store}.`,
      "Give each store its own --data folder.",
    );
  }
  return new Map(entries.map(({ owner, values }) => [owner, values]));
}

function isEntry(entry: unknown): entry is { owner: string; values: Record<string, never> } {
  return isPlainObject(entry) && typeof entry.owner === "string" && isPlainObject(entry.values);
}

export function writeBackup(dataFolder: string, store: string, originals: Originals): Promise<void> {
  const header = { version: BACKUP_VERSION, store, owners: originals.size };
  const entries = [...originals].map(([owner, values]) => ({ owner, values }));
  return replaceFile(join(dataFolder, BACKUP_FILE), jsonLines([header, ...entries]));
}

/** After a complete restore the values are the merchant's again, so a later backfill must save them afresh. */
export function retireBackup(dataFolder: string, now: number): Promise<void> {
  return rename(join(dataFolder, BACKUP_FILE), join(dataFolder, `backup-restored-${now}.jsonl`));
}
