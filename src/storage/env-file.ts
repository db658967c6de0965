import { statSync } from "node:fs";
import { realpath } from "node:fs/promises";
import { join } from "node:path";
import { writeAtomically } from "../support/safe-writes.ts";
import { readTypedText } from "./read-file.ts";

export const ENV_FILE = ".env";
export const OWNER_ONLY = 0o600;

/** Adds the values of ./.env to the environment. What is set there already wins. */
export async function loadEnvFile(env: NodeJS.ProcessEnv): Promise<void> {
  for (const [name, value] of Object.entries(await readEnvFile("."))) env[name] ||= value;
}

export async function readEnvFile(folder: string): Promise<Record<string, string>> {
  const path = join(folder, ENV_FILE);
  // Python projects often have a folder of this name.
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return {};
  const { default: dotenv } = await import("dotenv");
  const text = ((await readTypedText(path)) ?? "").replace(/[“”]/g, '"').replace(/[‘’]/g, "'");
  return Object.fromEntries(Object.entries(dotenv.parse(text)).map(([name, value]) => [name, value.trim()]));
}

/**
 * Sets these variables, keeps every other line, and makes the file readable by its owner alone. A different value that
 * was there stays as a comment, because Shopify shows a ready token only once. An empty value switches a variable off.
 */
export async function updateEnvFile(folder: string, values: Record<string, string>): Promise<void> {
  const { default: dotenv } = await import("dotenv");
  const path = await realpath(join(folder, ENV_FILE)).catch((): string => join(folder, ENV_FILE));
  const text = (await readTypedText(path)) ?? "";
  const saved = await readEnvFile(folder);
  let lines = text === "" ? [] : text.replace(/\n$/, "").split("\n");
  for (const [name, value] of Object.entries(values)) {
    if ((saved[name] ?? "") === value) continue;
    const last = lines.findLastIndex((line) => name in dotenv.parse(line));
    const added = value === "" ? [] : [`${name}=${quoted(value)}`];
    lines = lines.flatMap((line, at): string[] => {
      const old = dotenv.parse(line)[name];
      const kept = old === undefined ? [line] : old === "" ? [] : [`# ${line}`];
      return at === last ? [...kept, ...added] : kept;
    });
    if (last === -1) lines.push(...added);
  }
  await writeAtomically(path, `${lines.join("\n")}\n`, { mode: OWNER_ONLY, timeout: 500 });
}

/** Outside quotes, a # would start a comment. */
function quoted(value: string): string {
  const mark = /^[\w.:/@+=-]+$/.test(value) ? "" : (["'", "`"].find((quote) => !value.includes(quote)) ?? '"');
  return mark + value + mark;
}
