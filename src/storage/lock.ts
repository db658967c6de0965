import { readdir, readFile, rm, rmdir, stat, writeFile } from "node:fs/promises";
import { hostname, uptime } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../support/errors.ts";
import { makeFolder } from "../support/safe-writes.ts";

const LOCK_NAME = /^lock-(\d+)@(.*)$/;
const ATTEMPTS = 3;

/**
 * Runs the work as the only writer of the folder. A lock is a file named after its process, so the lock of a killed
 * run is seen to be stale at once, and a long calculation cannot let a lock expire.
 */
export async function withLock<Result>(dataFolder: string, work: () => Promise<Result>): Promise<Result> {
  const created = await makeFolder(dataFolder);
  const ours = `lock-${process.pid}@${encodeURIComponent(hostname())}`;
  try {
    await takeLock(dataFolder, ours);
    return await work();
  } finally {
    await rm(join(dataFolder, ours), { force: true });
    // A first run that failed leaves no empty folder behind. This fails, rightly, on a folder with contents.
    if (created) await rmdir(dataFolder).catch((): void => {});
  }
}

export async function isLocked(dataFolder: string): Promise<boolean> {
  const locks = (await readdir(dataFolder)).filter((name) => LOCK_NAME.test(name));
  return (await Promise.all(locks.map((name) => isHeld(dataFolder, name)))).includes(true);
}

async function takeLock(dataFolder: string, ours: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    await writeFile(join(dataFolder, ours), "");
    const rival = await findRival(dataFolder, ours);
    if (!rival) return;
    await rm(join(dataFolder, ours));
    if (attempt === ATTEMPTS) {
      throw new UserError(
        `Another run is using ${dataFolder}, so this one did nothing.`,
        `Wait for it to finish. If no other run exists, delete ${join(dataFolder, rival)}.`,
      );
    }
    // Two runs that start together see each other, and both step back.
    await sleep(Math.random() * 100);
  }
}

async function findRival(dataFolder: string, ours: string): Promise<string | undefined> {
  for (const name of await readdir(dataFolder)) {
    if (name === ours || !LOCK_NAME.test(name)) continue;
    if (await isHeld(dataFolder, name)) return name;
    await rm(join(dataFolder, name), { force: true });
  }
  return undefined;
}

/** A lock from another machine came with a copy of the folder, and one from before the last boot has no process. */
async function isHeld(dataFolder: string, name: string): Promise<boolean> {
  const [, processId, host] = LOCK_NAME.exec(name) ?? [];
  const file = await stat(join(dataFolder, name)).catch((): undefined => undefined);
  if (!file || host !== encodeURIComponent(hostname()) || file.mtimeMs < Date.now() - uptime() * 1000) return false;
  // A killed process lingers as a zombie where nothing reaps it, as in many containers.
  if (/\) Z /.test(await readFile(`/proc/${processId}/stat`, "utf8").catch((): string => ""))) return false;
  try {
    return process.kill(Number(processId), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
