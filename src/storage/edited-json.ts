// JSON that a merchant types. A mistake comes with its line, but never quoted: the file could be a .env.
import { UserError } from "../support/errors.ts";

/** Deleting the last item of a list leaves such a comma. Strings are matched too, so that their commas stay. */
const STRING_OR_LAST_COMMA = /("(?:[^"\\\n]|\\.)*")|,(?=\s*[\]}])/g;

export function parseEditedJson(source: string, path: string): unknown {
  // Pasted text brings no-break spaces, which JSON does not take for white space.
  const text = source.replace(/\u00a0/g, " ").replace(STRING_OR_LAST_COMMA, "$1");
  try {
    return JSON.parse(text);
  } catch {
    throw new UserError(
      `${path} is not valid JSON at line ${firstWrongLine(text)}.`,
      'Use straight "double quotes", a comma between entries and no comments, and close each bracket.',
    );
  }
}

/** Node gives no position for an unexpected character, so this looks for the fewest lines that hold a mistake. */
function firstWrongLine(text: string): number {
  const lines = text.trimEnd().split("\n");
  let low = 1;
  for (let high = lines.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (isStartOfJson(`${lines.slice(0, middle).join("\n")}\n`)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function isStartOfJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const { message } = error as SyntaxError;
    return message.startsWith("Unexpected end") || message.includes(`at position ${text.length}`);
  }
}
