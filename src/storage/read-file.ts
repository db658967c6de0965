import { isUtf8 } from "node:buffer";
import { readFile } from "node:fs/promises";
import { UserError } from "../support/errors.ts";

const NOT_ASCII = /[\x80-\xff]+/g;
/** Western words have an accent or two. Other scripts give runs of high bytes, or lead with bytes that are signs there. */
const OTHER_SCRIPT = /[\x80-\xff]{4}|[\x81-\x83\x88\x89\x8d\x8f\x90\x9d]/;

export async function readIfPresent(path: string): Promise<Buffer | undefined> {
  try {
    return await readFile(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** Views of each line, because a large file does not fit in one string. */
export function linesOf(bytes: Buffer): Buffer[] {
  const lines: Buffer[] = [];
  for (let start = 0; start < bytes.length; ) {
    const lineEnd = bytes.indexOf(0x0a, start);
    const end = lineEnd === -1 ? bytes.length : lineEnd;
    lines.push(bytes.subarray(start, end));
    start = end + 1;
  }
  return lines;
}

/** The text of a file that a person typed and saved, in Notepad or PowerShell as well. */
export async function readTypedText(path: string): Promise<string | undefined> {
  const bytes = await readIfPresent(path);
  if (!bytes) return undefined;
  // PowerShell's >> adds UTF-16 to a file of any encoding, which leaves a zero beside each letter.
  return (await decode(bytes, path)).replace(/^\uFEFF+|\0/g, "").replace(/\r\n?/g, "\n");
}

async function decode(bytes: Buffer, path: string): Promise<string> {
  // These files open with an ASCII character, so a zero beside it gives away UTF-16 that has no mark.
  if (bytes[0] === 0xff || (bytes[0] !== 0 && bytes[1] === 0)) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  if (isUtf8(bytes)) return bytes.toString();
  const { default: iconv } = await import("iconv-lite");
  const raw = bytes.toString("latin1");
  const runs = raw.match(NOT_ASCII) ?? [];
  // One editor may have added to what another saved. A few valid runs prove nothing: "ß“" is UTF-8 by chance.
  const partlyUtf8 = runs.filter((run) => isUtf8(Buffer.from(run, "latin1"))).length * 2 >= runs.length;
  const decodeLine = (line: string, at: number): string =>
    line.replace(NOT_ASCII, (run) => {
      const letters = Buffer.from(run, "latin1");
      if (partlyUtf8 && isUtf8(letters)) return letters.toString();
      if (!OTHER_SCRIPT.test(run) || /^\s*#/.test(line)) return iconv.decode(letters, "windows-1252");
      throw new UserError(
        `Line ${at + 1} of ${path} is neither UTF-8 nor Western European text.`,
        'Open the file in your editor, choose "Save as", and pick the encoding UTF-8.',
      );
    });
  return raw
    .split(/\r\n?|\n/)
    .map(decodeLine)
    .join("\n");
}
