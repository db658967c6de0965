import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Progress } from "../../support/progress.ts";
import { fingerprint, readCacheFile, writeCacheFile } from "../cache-file.ts";

/** Raise it with any change to the file, or to the text that a product is embedded by. */
const LABEL = "vectors 1";
const FILE_NAME = /^vectors-[0-9a-f]+\.bin$/;
const MOST_MODELS = 3;
/** Vectors that no product uses are kept up to this many, so that one run on a part of the catalog loses little. */
const MOST_UNUSED = 10_000;

/** One model's vectors by the fingerprint of their text, all of one length. */
export class VectorCache {
  /** Oldest first. */
  readonly vectors: Map<string, Int8Array> = new Map();
  private readonly folder: string;
  private readonly path: string;

  static async open(cacheFolder: string, identity: string): Promise<VectorCache> {
    const cache = new VectorCache(cacheFolder, identity);
    const parts = await readCacheFile(cache.path, LABEL);
    if (!parts) return cache;
    const keys = parts[0].toString().split(" ");
    const { buffer, byteOffset, length } = parts[1];
    const size = length / keys.length;
    for (const [at, key] of keys.entries()) cache.vectors.set(key, new Int8Array(buffer, byteOffset + at * size, size));
    return cache;
  }

  private constructor(cacheFolder: string, identity: string) {
    this.folder = cacheFolder;
    this.path = join(cacheFolder, `vectors-${fingerprint(identity).slice(0, 16)}.bin`);
  }

  get dimensions(): number | undefined {
    return this.vectors.values().next().value?.length;
  }

  async save(inUse: ReadonlySet<string>, progress: Progress): Promise<void> {
    const all = [...this.vectors];
    const kept = [
      ...all.filter(([key]) => !inUse.has(key)).slice(-MOST_UNUSED),
      ...all.filter(([key]) => inUse.has(key)),
    ];
    if (kept.length === 0) return;
    const keys = Buffer.from(kept.map(([key]) => key).join(" "));
    const vectors = Buffer.concat(
      kept.map(([, { buffer, byteOffset, length }]) => Buffer.from(buffer, byteOffset, length)),
    );
    await writeCacheFile(this.path, LABEL, [keys, vectors], progress);
    // Another run may be tidying too, and a file that stays does no harm.
    await this.removeOldModels().catch((): void => {});
  }

  private async removeOldModels(): Promise<void> {
    const paths = (await readdir(this.folder))
      .filter((name) => FILE_NAME.test(name))
      .map((name) => join(this.folder, name));
    const others = await Promise.all(
      paths.filter((path) => path !== this.path).map(async (path) => ({ path, time: (await stat(path)).mtimeMs })),
    );
    for (const { path } of others.sort((a, b) => b.time - a.time).slice(MOST_MODELS - 1)) await rm(path);
  }
}
