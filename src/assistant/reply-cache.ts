import { appendFile, readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Prompt } from "../openai/chat.ts";
import { fingerprint } from "../similarity/cache-file.ts";
import { cacheFolderIn } from "../storage/cache-folder.ts";
import { parseJson } from "../support/json.ts";
import type { Progress } from "../support/progress.ts";
import { makeFolder, writeAtomically } from "../support/safe-writes.ts";

/** Raise it with any change to what is stored for a prompt. */
const VERSION = 1;
const MOST_UNUSED = 5000;

/** Checked replies by model and prompt, a line each. Each is on disk before the next call, so a kill loses nothing. */
export class ReplyCache {
  private readonly path: string;
  private readonly progress: Progress;
  /** Each key's line, oldest first. */
  private readonly lines: Map<string, string> = new Map();
  private readonly used: Set<string> = new Set();
  private hasWarned: boolean = false;

  static async open(dataFolder: string, name: string, progress: Progress): Promise<ReplyCache> {
    const cache = new ReplyCache(join(cacheFolderIn(dataFolder), `${name}.jsonl`), progress);
    for (const line of (await readFile(cache.path, "utf8").catch((): string => "")).split("\n")) {
      const entry = parseJson(line);
      if (Array.isArray(entry) && entry[2] === fingerprint(JSON.stringify(entry.slice(0, 2))))
        cache.lines.set(entry[0], line);
    }
    return cache;
  }

  private constructor(path: string, progress: Progress) {
    this.path = path;
    this.progress = progress;
  }

  /** The reply of the first of these models that has answered this prompt. */
  get<Reply>(models: string[], prompt: Prompt): Reply | undefined {
    for (const model of models) {
      const key = keyOf(model, prompt);
      const line = this.lines.get(key);
      if (line === undefined) continue;
      this.used.add(key);
      return JSON.parse(line)[1];
    }
    return undefined;
  }

  async set(model: string, prompt: Prompt, reply: unknown): Promise<void> {
    const key = keyOf(model, prompt);
    const line = JSON.stringify([key, reply, fingerprint(JSON.stringify([key, reply]))]);
    this.lines.set(key, line);
    this.used.add(key);
    // The line end comes first, so a line that a kill cut short does not spoil this one.
    await this.write(() => appendFile(this.path, `\n${line}`));
  }

  /** Forgets the oldest of the replies that this run had no use for. */
  async tidy(): Promise<void> {
    const unused = [...this.lines.keys()].filter((key) => !this.used.has(key));
    if (unused.length <= MOST_UNUSED) return;
    for (const key of unused.slice(0, -MOST_UNUSED / 2)) this.lines.delete(key);
    await this.write(() => writeAtomically(this.path, [...this.lines.values()].join("\n")));
  }

  private async write(change: () => Promise<void>): Promise<void> {
    try {
      await makeFolder(dirname(this.path));
      await change();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (!this.hasWarned)
        this.progress.warn(`Could not save ${this.path} (${code ?? message}), so the next run will ask again.`);
      this.hasWarned = true;
    }
  }
}

const keyOf = (model: string, prompt: Prompt): string => fingerprint(JSON.stringify([VERSION, model, prompt]));
