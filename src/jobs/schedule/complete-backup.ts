import { readdir } from "node:fs/promises";
import { readBackup, writeBackup } from "../../storage/backup-file.ts";
import { RefusedFolder } from "../../storage/manifest.ts";

/**
 * Only the folder that first wrote to a product knows its original values. So before one folder takes the place of
 * another, it takes over the originals that it lacks.
 */
export async function completeBackup(staying: string, leaving: string, store: string): Promise<void> {
  const ours = await readBackup(staying, store);
  const theirs = await readBackup(leaving, store).catch((error): undefined => {
    if (!(error instanceof RefusedFolder)) throw error;
  });
  if (!theirs?.size) return;
  // A restore that the other folder has not seen has used up its originals.
  const [ourNames, theirNames] = [await readdir(staying), await readdir(leaving)];
  if (ourNames.some((name) => name.startsWith("backup-restored-") && !theirNames.includes(name))) return;
  const lacking = [...theirs].filter(
    ([owner, values]) => !ours.has(owner) || Object.keys(values).length > Object.keys(ours.get(owner) ?? {}).length,
  );
  if (lacking.length > 0) await writeBackup(staying, store, new Map([...ours, ...lacking]));
}
