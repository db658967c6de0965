import { createRequire } from "node:module";

// A full HTML parser takes seconds on a catalog, and only the words are wanted here.
const UNSEEN = /<!--[\s\S]*?(?:-->|$)|<(script|style|svg|template)\b[\s\S]*?(?:<\/\1\s*>|$)/gi;
const INLINE_TAG = /<\/?(?:b|i|u|em|strong|span|sub|sup)\b(?:[^<>"]|"[^"<]*")*>/gi;
const TAG = /<[/!]?[a-z](?:[^<>"]|"[^"<]*")*>|<\/?[a-z][^<>]*>/gi;
const INLINE_FILE = /;base64,[A-Za-z0-9+/=]*/g;
/** A tag of several megabytes, such as a pasted image, would overflow the stack of the patterns above. */
const LONGEST_HTML = 200_000;
const ENTITY = /&#?\w{1,32};/g;

const decoded = new Map<string, string>([
  ["&amp;", "&"],
  ["&nbsp;", " "],
]);

function decodeEntity(entity: string): string {
  let text = decoded.get(entity);
  if (text === undefined) {
    const { convert }: typeof import("html-to-text") = createRequire(import.meta.url)("html-to-text");
    text = convert(entity) || " ";
    decoded.set(entity, text);
  }
  return text;
}

function withoutTags(html: string): string {
  let seen = html.replace(UNSEEN, " ");
  if (seen.length > LONGEST_HTML) seen = seen.replace(INLINE_FILE, "");
  if (seen.length > LONGEST_HTML) seen = seen.slice(0, LONGEST_HTML).replace(/<[^<>]*$/, "");
  return seen.replace(INLINE_TAG, "").replace(TAG, " ");
}

/** The start of what a shopper reads of a description, on one line. */
export function plainText(html: string, mostCharacters: number): string {
  const text = html.includes("<") ? withoutTags(html) : html.slice(0, LONGEST_HTML);
  return shorten(
    text
      .replace(ENTITY, decodeEntity)
      .replace(/\s{2,}|[^\S ]/g, " ")
      .trim(),
    mostCharacters,
  );
}

/** Half of an emoji is not valid text, and some servers refuse it. */
export const shorten = (text: string, mostCharacters: number): string =>
  text.length <= mostCharacters ? text : text.slice(0, mostCharacters).replace(/[\ud800-\udbff]$/, "");
