// Taking our section and block out of what the theme editor has stored, leaving every other byte alone.
import { type Node, type ParseError, parseTree } from "jsonc-parser";
import { fieldsOf, LENIENT, readJson } from "../source/json.ts";
import type { ThemeFiles } from "../source/theme-files.ts";

const OUR_TYPE = "bought-together";

/** Where the editor keeps sections or blocks by id, and the lists that give their order. */
const ORDER_LISTS = { sections: /^(order|content_for_index)$/, blocks: /^block_order$/ };
export type Kind = keyof typeof ORDER_LISTS;

export interface Removal {
  changed: Map<string, string>;
  /** Files that name ours but cannot be changed: they are broken, or they would be left with no section. */
  stuck: string[];
}

export function withoutOurSections(files: ThemeFiles, kinds: Kind[]): Removal {
  const paths = [...files.keys()].filter((path) => path.endsWith(".json"));
  const removal: Removal = { changed: new Map(), stuck: [] };
  const removedIds = new Map<string, Set<string>>();
  const edit = (path: string, ids: Set<string>): void => {
    const text = withoutEntries(files.get(path) ?? "", kinds, ids);
    const tree = treeOf(text);
    const isEmptyTemplate = path.startsWith("templates/") && member(tree, "order")?.children?.length === 0;
    if (!tree || (isEmptyTemplate && ids.size > 0)) removal.stuck.push(path);
    else if (text !== files.get(path)) removal.changed.set(path, text);
    removedIds.set(path, ids);
  };
  for (const path of paths) if (files.get(path)?.includes(`"${OUR_TYPE}"`)) edit(path, new Set());
  // A market's version of a template overrides the sections of its parent by their ids alone.
  for (const path of paths.filter((one) => one.includes(".context."))) {
    const parentIds = removedIds.get(path.replace(/[^/]*$/, String(fieldsOf(readJson(files, path)).parent)));
    if (parentIds) edit(path, new Set(parentIds));
  }
  return removal;
}

/** Adds the ids of what it removes to `ids`. */
function withoutEntries(original: string, kinds: Kind[], ids: Set<string>): string {
  let text = original;
  // Each cut moves what follows it, so the file is parsed again.
  for (let next = nextToRemove(treeOf(text), kinds, ids); next; next = nextToRemove(treeOf(text), kinds, ids)) {
    text = without(text, next);
  }
  return text;
}

function treeOf(bytes: string): Node | undefined {
  const errors: ParseError[] = [];
  // Read as Latin-1, a byte-order mark is three characters.
  const tree = parseTree(bytes.replace(/^\xef\xbb\xbf/, "   "), errors, LENIENT);
  return errors.length === 0 ? tree : undefined;
}

const keyOf = (property: Node): string => String(property.children?.[0]?.value);
const valueIn = (property: Node): Node | undefined => property.children?.[1];
const member = (object: Node | undefined, key: string): Node | undefined =>
  object?.type === "object" ? object.children?.find((property) => keyOf(property) === key)?.children?.[1] : undefined;

/** An id in an order list first, and then the entry itself. */
function nextToRemove(node: Node | undefined, kinds: Kind[], ids: Set<string>): Node | undefined {
  for (const kind of kinds) {
    const entries = member(node, kind);
    const ours = (entries?.type === "object" ? entries.children : [])?.find(
      (entry) => (member(valueIn(entry), "type")?.value ?? (ids.has(keyOf(entry)) && OUR_TYPE)) === OUR_TYPE,
    );
    if (ours) ids.add(keyOf(ours));
    const lists = node?.type === "object" ? node.children?.filter((one) => ORDER_LISTS[kind].test(keyOf(one))) : [];
    const isOurId = ({ value }: Node): boolean =>
      ours ? value === keyOf(ours) : ids.has(value) && !member(entries, value);
    const next = lists?.flatMap((list) => valueIn(list)?.children ?? []).find(isOurId) ?? ours;
    if (next) return next;
  }
  for (const child of node?.children ?? []) {
    const next = nextToRemove(child, kinds, ids);
    if (next) return next;
  }
  return undefined;
}

/** Cuts a member of an object or a list, with the comma that joins it to a neighbour. */
function without(text: string, node: Node): string {
  const siblings = node.parent?.children ?? [];
  const [previous, next] = [siblings[siblings.indexOf(node) - 1], siblings[siblings.indexOf(node) + 1]];
  const endOf = ({ offset, length }: Node): number => offset + length;
  const cut = (start: number, end: number): string => text.slice(0, start) + text.slice(end);
  if (previous) return cut(endOf(previous), endOf(node));
  if (next) return cut(node.offset, next.offset);
  return node.parent ? cut(node.parent.offset + 1, endOf(node.parent) - 1) : text;
}
