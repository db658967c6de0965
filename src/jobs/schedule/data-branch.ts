// The data folder as a git commit. The commit has no parent, so a branch that is moved to it holds just one copy.
import { createReadStream, createWriteStream } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Git } from "../../storage/git.ts";
import { pathInside } from "../../storage/git-ignore.ts";
import { type Manifest, snapshotFolder } from "../../storage/manifest.ts";
import { makeFolder } from "../../support/safe-writes.ts";

export const DATA_BRANCH = "bought-together-data";

/** GitHub warns of a file over 50 MiB, and refuses one over 100 MiB. */
const LARGEST_PART_BYTES = 48 * 1024 * 1024;
const PART_SUFFIX = /\.part-\d{4}$/;
const STAGING_REF = "refs/bought-together/staged";

/** Only files that the command itself writes travel, so an export or a .env that lies among them never does. */
const OUR_FILES = [
  /^(manifest|bought_together|tuning|runs|curated|sales)\.json$/,
  /^backup(-restored-\d+)?\.jsonl$/,
  /^snapshot-\d+\/(orders\.bin|catalog\.jsonl|values\.jsonl)$/,
  /^cache\/\w[\w.@+-]*\.(bin|jsonl)$/,
];

const isOurs = (path: string): boolean => OUR_FILES.some((pattern) => pattern.test(path));

/** Gives the commit's id. No index, filter or identity of the user's is involved, and the same folder gives the same id. */
export async function commitFolder(
  git: Git,
  dataFolder: string,
  manifest: Manifest,
  partBytes: number = LARGEST_PART_BYTES,
): Promise<string> {
  await git.run(["update-ref", "-d", STAGING_REF]);
  await git.run(["fast-import", "--quiet", "--done"], { input: importStream(dataFolder, manifest, partBytes) });
  return git.run(["rev-parse", STAGING_REF]);
}

async function* importStream(
  dataFolder: string,
  manifest: Manifest,
  partBytes: number,
): AsyncGenerator<string | Buffer> {
  const { savedAt, store } = manifest.info;
  const inline = (text: string): string => `data ${Buffer.byteLength(text)}\n${text}\n`;
  yield `commit ${STAGING_REF}\ncommitter bought-together <> ${Math.floor(Date.parse(savedAt) / 1000)} +0000\n`;
  yield inline(`Keep the data folder of ${store}`);
  // A checkout on Windows must not change line ends, because the files have checksums.
  yield `M 100644 inline .gitattributes\n${inline("* -text\n")}`;
  for (const path of await filesToKeep(dataFolder, manifest)) {
    const { size } = await stat(join(dataFolder, path));
    const parts = Math.max(1, Math.ceil(size / partBytes));
    for (let part = 0; part < parts; part++) {
      const [start, end] = [part * partBytes, Math.min(size, (part + 1) * partBytes)];
      const name = parts === 1 ? path : `${path}.part-${String(part + 1).padStart(4, "0")}`;
      yield `M 100644 inline ${name}\ndata ${end - start}\n`;
      if (size > 0) yield* createReadStream(join(dataFolder, path), { start, end: end - 1 });
    }
  }
  yield "done\n";
}

async function filesToKeep(dataFolder: string, { snapshot }: Manifest): Promise<string[]> {
  const current = `${pathInside(dataFolder, snapshotFolder(dataFolder, snapshot))}/`;
  return (await readdir(dataFolder, { recursive: true, withFileTypes: true }))
    .filter((entry) => !entry.isDirectory())
    .map((entry) => pathInside(dataFolder, join(entry.parentPath, entry.name)) ?? "")
    .filter((path) => isOurs(path) && (!path.startsWith("snapshot-") || path.startsWith(current)));
}

/** Writes the commit's files, or those that `wanted` picks, into an empty folder. */
export async function unpackCommit(git: Git, commit: string, folder: string, wanted: RegExp = /./): Promise<void> {
  // Git lists names in order, so the parts of a file are appended in order.
  for (const name of (await git.run(["ls-tree", "-r", "-z", "--name-only", commit])).split("\0")) {
    const path = name.replace(PART_SUFFIX, "");
    if (!isOurs(path) || !wanted.test(path)) continue;
    await makeFolder(dirname(join(folder, path)));
    const output = createWriteStream(join(folder, path), { flags: "a" });
    await git.run(["cat-file", "blob", `${commit}:${name}`], { output });
  }
}
