import { isUtf8 } from "node:buffer";
import { readFile } from "node:fs/promises";
import { decodeWestern, iconv, isOtherCodePage, wideEncoding } from "../support/encoding.ts";
import { UserError } from "../support/errors.ts";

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
  return decode(bytes, path)
    .replace(/^\uFEFF+|\0/g, "")
    .replace(/\r\n?/g, "\n");
}

function decode(bytes: Buffer, path: string): string {
  const wide = wideEncoding(bytes);
  if (wide) return iconv().decode(bytes, wide);
  if (isUtf8(bytes)) return bytes.toString();
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  const garbled = lines.findIndex((line) => !/^\s*#/.test(line) && isOtherCodePage(Buffer.from(line, "latin1")));
  if (garbled < 0) return decodeWestern(bytes);
  throw new UserError(
    `Line ${garbled + 1} of ${path} is neither UTF-8 nor Western European text.`,
    'Open the file in your editor, choose "Save as", and pick the encoding UTF-8.',
  );
}
