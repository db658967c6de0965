import { appendFile } from "node:fs/promises";
import { isAbsolute, join, relative, sep } from "node:path";
import type { Git } from "./git.ts";
import { readIfPresent } from "./read-file.ts";

/** The path from the folder, as git writes it, if the path lies in that folder. */
export function pathInside(folder: string, path: string): string | undefined {
  const steps = relative(folder, path);
  return steps === "" || isAbsolute(steps) || steps.split(sep)[0] === ".." ? undefined : steps.split(sep).join("/");
}

/** The .gitignore patterns for exactly these paths. One that lies outside the folder needs none. */
export const patternsFor = (folder: string, paths: string[]): string[] =>
  paths.flatMap((path) => pathInside(folder, path) ?? []).map((inside) => `/${inside.replace(/[\\*?[]/g, "\\$&")}`);

/** Adds to the folder's .gitignore the patterns that it lacks, even before the folder is a repository. */
export async function addToGitignore(folder: string, patterns: string[]): Promise<void> {
  const path = join(folder, ".gitignore");
  const text = (await readIfPresent(path))?.toString() ?? "";
  const bare = (line: string): string => line.replace(/^\/|\/?\s*$/g, "");
  const present = new Set(text.split("\n").map(bare));
  const missing = patterns.filter((pattern) => !present.has(bare(pattern)));
  if (missing.length === 0) return;
  const heading = "# bought-together: credentials, order exports and the order history stay out of git.";
  const lines = [...(/(^|\n)$/.test(text) ? [] : [""]), ...(present.has(heading) ? [] : [heading]), ...missing];
  await appendFile(path, `${lines.join("\n")}\n`);
}

/** Ignoring a file does not stop git from committing it, if git tracks it already. */
export async function trackedFiles(git: Git, patterns: string[]): Promise<string[]> {
  const excludes = patterns.map((pattern) => `--exclude=${pattern}`);
  return (await git.ask(["ls-files", "-z", "--cached", "--ignored", ...excludes]))?.split("\0").filter(Boolean) ?? [];
}
