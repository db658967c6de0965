import { join } from "node:path";
import { isPlainObject, parseJson } from "../support/json.ts";
import { readIfPresent } from "./read-file.ts";
import { jsonText, replaceFile } from "./write-file.ts";

const RUNS_FILE = "runs.json";
const MOST_RUNS = 100;

export interface Run {
  command: string;
  /** ISO 8601. */
  startedAt: string;
  /** A run that was killed stays "unfinished". */
  outcome: "ok" | "failed" | "unfinished";
  seconds: number;
  detail?: string;
}

/** Oldest first. Nothing depends on this log, so one that cannot be read just starts again. */
export async function readRuns(dataFolder: string): Promise<Run[]> {
  const json = parseJson((await readIfPresent(join(dataFolder, RUNS_FILE)))?.toString());
  return isPlainObject(json) && Array.isArray(json.runs) ? json.runs.filter((run) => run?.startedAt) : [];
}

/** Adds the run, or updates it if it is already there. */
export async function recordRun(dataFolder: string, run: Run): Promise<void> {
  const others = (await readRuns(dataFolder)).filter(({ startedAt }) => startedAt !== run.startedAt);
  const runs = [...others, run].slice(-MOST_RUNS);
  await replaceFile(join(dataFolder, RUNS_FILE), jsonText({ version: 1, runs }));
}
