import { isUtf8 } from "node:buffer";
import { decodeWestern, iconv, isOtherCodePage, wideEncoding } from "../../support/encoding.ts";
import { UserError } from "../../support/errors.ts";
import { type Chunks, joined, peek, startsWith } from "./chunks.ts";

const SAMPLE_SIZE = 256;
const SAVE_AS_UTF8 = 'save the file as "CSV UTF-8"';
/** A guess from a few product names is often wrong, and the merchant knows the shop's language. */
const NAME_THE_ENCODING =
  `Name its encoding, as in --encoding windows-1251, or ${SAVE_AS_UTF8}. Excel uses windows-1251 for Cyrillic, ` +
  "windows-1250 for Central European languages, windows-1253 for Greek, windows-1254 for Turkish, shift_jis for " +
  "Japanese, gbk or big5 for Chinese, euc-kr for Korean, windows-874 for Thai, and macintosh on an older Mac.";
/** How ISO-2022-JP, which has only ASCII bytes, switches to Japanese. */
const JAPANESE_ESCAPE = "\x1b$B";

/** Turns one file's text into valid UTF-8 with no byte-order mark. */
export class Decoder {
  /** What the text so far has been read as. "named" is the user's encoding, which UTF-8 does not need. */
  reading: "utf-8" | "wide" | "western" | "named" = "utf-8";
  /** The bytes of the mark that was dropped. */
  markSize: number = 0;
  /** Set once the text has proved garbled. */
  fault: UserError | undefined;
  private readonly file: string;
  private readonly named: string | undefined;
  private strict: boolean = false;

  constructor(file: string, named?: string) {
    this.file = file;
    this.named = named;
  }

  /** From now on, garbled text is refused. Until now it was let through, as the file might not have been a table. */
  refuseGarbled(): void {
    this.strict = true;
    if (this.fault) throw this.fault;
  }

  async *fromStart(chunks: Chunks): Chunks {
    const { head, rest } = await peek(chunks, SAMPLE_SIZE);
    const wide = wideEncoding(head);
    if (head.includes(JAPANESE_ESCAPE) && !wide) {
      this.refuse(new UserError(`${this.file} is in the encoding ISO-2022-JP.`, `Please ${SAVE_AS_UTF8}.`));
    }
    if (wide) {
      this.reading = "wide";
      yield* transcode(joined(head, rest), wide);
      return;
    }
    this.markSize = startsWith(head, "efbbbf") ? 3 : 0;
    yield* this.onward(joined(head.subarray(this.markSize), rest));
  }

  /** For text whose start has been read as UTF-8. */
  async *onward(chunks: Chunks): Chunks {
    const pieces = wholeCharacters(chunks);
    for await (const chunk of pieces) {
      if (isUtf8(chunk)) yield chunk;
      else if (this.named) yield* this.fromNamed(joined(chunk, pieces), this.named);
      else yield this.fromWestern(chunk);
    }
  }

  private async *fromNamed(chunks: Chunks, encoding: string): Chunks {
    this.reading = "named";
    for await (const chunk of transcode(chunks, encoding)) {
      // Naming UTF-8 is the way to get past some damaged bytes in it.
      if (chunk.includes("\ufffd") && !/^utf-?8$/i.test(encoding)) {
        const cure = `Give --encoding another name, or ${SAVE_AS_UTF8}.`;
        this.refuse(new UserError(`${this.file} has bytes that mean nothing in the encoding ${encoding}.`, cure));
      }
      yield chunk;
    }
  }

  private fromWestern(chunk: Buffer): Buffer {
    this.reading = "western";
    if (!this.fault && isOtherCodePage(chunk)) {
      this.refuse(new UserError(`${this.file} is neither UTF-8 nor Western European text.`, NAME_THE_ENCODING));
    }
    return Buffer.from(decodeWestern(chunk));
  }

  private refuse(fault: UserError): void {
    this.fault ??= fault;
    if (this.strict) throw fault;
  }
}

async function* transcode(chunks: Chunks, encoding: string): Chunks {
  const decoder = iconv().getDecoder(encoding as "utf-8");
  let held = "";
  for await (const chunk of chunks) {
    const text = held + decoder.write(chunk);
    // The decoder may stop between the two halves of an emoji.
    held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield Buffer.from(text.slice(0, text.length - held.length));
  }
  yield Buffer.from(held + (decoder.end() ?? ""));
}

/** Moves each chunk's end so that no UTF-8 character is split. */
async function* wholeCharacters(chunks: Chunks): Chunks {
  let held: Buffer = Buffer.alloc(0);
  for await (const next of chunks) {
    const chunk = held.length > 0 ? Buffer.concat([held, next]) : next;
    let end = chunk.length;
    while (end > 0 && end > chunk.length - 3 && chunk[end - 1] >= 0x80 && chunk[end - 1] < 0xc0) end--;
    if (chunk[end - 1] >= 0xc0) end--;
    else end = chunk.length;
    held = Buffer.from(chunk.subarray(end));
    yield chunk.subarray(0, end);
  }
  yield held;
}
