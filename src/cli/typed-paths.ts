import { existsSync } from "node:fs";
import { homedir } from "node:os";

const WORD = /(?:"[^"]*"|'[^']*'|\\.|\S)+/g;

/** The paths in an answer. A terminal quotes or escapes the files that are dragged into it, and a person does not. */
export function typedPaths(answer: string = ""): string[] {
  const expand = (path: string): string => path.replace(/^~(?=$|[\\/])/, (): string => homedir());
  const whole = expand(answer.trim());
  if (existsSync(whole)) return [whole];
  const escaped = process.platform === "win32" ? /"([^"]*)"|'([^']*)'/g : /"([^"]*)"|'([^']*)'|\\(.)/g;
  return (answer.match(WORD) ?? []).map((word) =>
    expand(word.replace(escaped, process.platform === "win32" ? "$1$2" : "$1$2$3")),
  );
}
