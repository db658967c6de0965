// Finding, inserting and removing tags in a theme's Liquid, leaving every other byte alone.
import type { Span } from "../structure/html.ts";

export interface Spot extends Span {
  side: "before" | "after";
}

const COMMENTS = /\{%-?\s*(comment|doc|raw)\s*-?%\}[\s\S]*?\{%-?\s*end\1\s*-?%\}|\{%-?\s*#[\s\S]*?%\}/g;

/** Offsets and line numbers stay as they were. */
export const withoutComments = (text: string): string =>
  text.replace(COMMENTS, (comment) => (comment.match(/^\{%-?\s*raw/) ? comment : comment.replace(/[^\n]/g, " ")));

/** The matches of a global pattern, outside Liquid comments. */
export function findAll(text: string, pattern: RegExp): Span[] {
  const code = text.replace(COMMENTS, (comment) => " ".repeat(comment.length));
  return [...code.matchAll(pattern)].map((match) => ({ start: match.index, end: match.index + match[0].length }));
}

/** The whole lines that a span touches, and what else they hold on either side. */
function linesAround(text: string, { start, end }: Span): Span & { lead: string; tail: string } {
  const from = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  const to = text.indexOf("\n", end) + 1 || text.length;
  return { start: from, end: to, lead: text.slice(from, start), tail: text.slice(end, to) };
}

const isIndent = (lead: string): boolean => /^[ \t]*$/.test(lead);
const isLineEnd = (tail: string): boolean => /^[ \t]*\r?\n$/.test(tail);

/** Each tag gets a line of its own where the anchor has room for one. Otherwise they touch the anchor. */
export function insertTags(text: string, spot: Spot, tags: string[]): string {
  const { start, end, lead, tail } = linesAround(text, spot);
  const indent = /^[ \t]*/.exec(lead)?.[0] ?? "";
  const lineEnd = tail.endsWith("\r\n") ? "\r\n" : "\n";
  const splice = (at: number, before: string = "", after: string = ""): string =>
    text.slice(0, at) + tags.map((tag) => before + tag + after).join("") + text.slice(at);
  if (spot.side === "after") return isLineEnd(tail) ? splice(end, indent, lineEnd) : splice(spot.end);
  return isIndent(lead) ? splice(start, `${indent}  `, lineEnd) : splice(spot.start);
}

/** Undoes `insertTags`. */
export function removeTags(text: string, pattern: RegExp): string {
  return findAll(text, pattern).reduceRight((rest, span) => {
    const lines = linesAround(rest, span);
    const { start, end } = isIndent(lines.lead) && isLineEnd(lines.tail) ? lines : span;
    return rest.slice(0, start) + rest.slice(end);
  }, text);
}
