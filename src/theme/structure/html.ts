// Pairs a Liquid file's HTML tags as forgivingly as a browser does. Shopify's parser can read HTML too, but it gives up
// on a whole file at the first misplaced end tag, and live themes have those.
import { VOID_ELEMENTS } from "@shopify/liquid-html-parser";

export interface Span {
  start: number;
  end: number;
}

export interface Element {
  name: string;
  /** The selectors that fit it: its name, and each `#id`, `.class` and `[attribute]`. */
  hooks: Set<string>;
  parent?: Element;
  open: Span;
  /** Missing unless it is in the same Liquid branch as the start tag. */
  close?: Span;
}

/** A Liquid block. Of its branches, at most one is drawn. A "detour" is drawn elsewhere, or any number of times. */
export interface Fork {
  branches: Span[];
  isDetour: boolean;
}

export interface Html {
  elements: Element[];
  /** The elements around an offset, outermost first. */
  around(offset: number): Element[];
}

const TAG = /<!--|<(\/?)([a-z][\w:-]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>=]+|=)*)(?:>|$)/gi;
const ATTRIBUTE = /([^\s"'=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']*)))?/g;
const RAW_TEXT = ["script", "style", "textarea", "title"];
export const COMMENT = "!--";

interface Tag extends Span {
  name: string;
  attributes: string;
  isEnd: boolean;
}

/** `markup` is the file with spaces in place of its Liquid. */
export function pairTags(markup: string, forks: Fork[]): Html {
  const elements: Element[] = [];
  const history: { from: number; inner?: Element }[] = [];
  const openedIn = new Map<Element, Span | undefined>();
  const branches: Span[] = [];
  let inner: Element | undefined;

  const read = (tag: Tag): void => {
    const span = { start: tag.start, end: tag.end };
    if (tag.isEnd) {
      const element = ancestry(inner).findLast(({ name }) => name === tag.name);
      if (element && openedIn.get(element) === branches.at(-1)) element.close = span;
      if (element) inner = element.parent;
      return;
    }
    const element: Element = { name: tag.name, hooks: hooksOf(tag), parent: inner, open: span };
    elements.push(element);
    openedIn.set(element, branches.at(-1));
    if (!VOID_ELEMENTS.includes(tag.name) && !tag.attributes.endsWith("/")) inner = element;
  };

  // Each branch starts from what was open before the block, and the first one says what is open after it.
  const forkEvents = forks.flatMap(({ branches: spans, isDetour }) => {
    let before: Element | undefined;
    let after: Element | undefined;
    return spans.flatMap((branch, index) => {
      const enter = (): void => {
        if (index === 0) before = inner;
        inner = before;
        branches.push(branch);
      };
      const leave = (): void => {
        if (index === 0) after = isDetour ? before : inner;
        inner = after;
        branches.pop();
      };
      return [
        { at: branch.start, act: enter },
        { at: branch.end, act: leave },
      ];
    });
  });
  // A tag counts from its last character, so one whose attributes hold a condition is outside that condition.
  const tagEvents = [...tagsIn(markup)].map((tag) => ({ at: tag.end - 0.5, act: (): void => read(tag) }));
  for (const { at, act } of [...forkEvents, ...tagEvents].sort((a, b) => a.at - b.at)) {
    act();
    history.push({ from: at, inner });
  }
  return { elements, around: (offset) => ancestry(history.findLast(({ from }) => from <= offset)?.inner) };
}

export function ancestry(element: Element | undefined): Element[] {
  const line: Element[] = [];
  for (let next = element; next; next = next.parent) line.push(next);
  return line.reverse();
}

function* tagsIn(markup: string): Generator<Tag> {
  const pattern = new RegExp(TAG);
  for (let match = pattern.exec(markup); match; match = pattern.exec(markup)) {
    const [, slash, typedName = COMMENT, attributes = ""] = match;
    const name = typedName.toLowerCase();
    yield { name, attributes, isEnd: slash === "/", start: match.index, end: pattern.lastIndex };
    if (slash || (name !== COMMENT && !RAW_TEXT.includes(name))) continue;
    const ending = new RegExp(name === COMMENT ? "--!?>" : `</${name}\\s*>`, "gi");
    ending.lastIndex = pattern.lastIndex;
    const end = ending.exec(markup);
    if (!end) return;
    yield { name, attributes: "", isEnd: true, start: end.index, end: ending.lastIndex };
    pattern.lastIndex = ending.lastIndex;
  }
}

function hooksOf({ name, attributes }: Tag): Set<string> {
  const hooks = new Set([name]);
  for (const [, attribute = "", ...values] of attributes.matchAll(ATTRIBUTE)) {
    hooks.add(`[${attribute}]`);
    const prefix = attribute === "id" ? "#" : attribute === "class" ? "." : undefined;
    if (prefix) for (const token of values.join("").match(/\S+/g) ?? []) hooks.add(prefix + token);
  }
  return hooks;
}
