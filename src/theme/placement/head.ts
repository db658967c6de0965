// Where our stylesheet and script are loaded.
import { findAll, type Spot } from "../editing/liquid-text.ts";
import { fieldsOf, readJson } from "../source/json.ts";
import type { ThemeFiles } from "../source/theme-files.ts";
import type { Outline } from "../structure/outline.ts";

/** Before each `</head>`, or else after the one tag that Shopify requires of a layout. */
export function headSpots({ source, elements }: Outline): Spot[] {
  const ends = elements.flatMap(({ name, close }) => (name === "head" && close) || []);
  if (ends.length > 0) return ends.map((span) => ({ ...span, side: "before" }));
  const required = findAll(source, /\{\{-?\s*content_for_header\s*-?\}\}/g);
  return required.slice(0, 1).map((span) => ({ ...span, side: "after" }));
}

/** The layouts that templates choose by name, each with those templates. Page builders add such layouts. */
export function chosenLayouts(files: ThemeFiles): Map<string, string[]> {
  const layouts = new Map<string, string[]>();
  for (const [path, text] of files) {
    if (!path.startsWith("templates/") || !text.includes("layout")) continue;
    const [tag] = findAll(text, /\blayout\s+['"][^'"]+/g);
    const name = path.endsWith(".json")
      ? fieldsOf(readJson(files, path)).layout
      : tag && text.slice(tag.start, tag.end).replace(/^[^'"]*['"]/, "");
    const layout = `layout/${name}.liquid`;
    if (files.has(layout)) layouts.set(layout, [...(layouts.get(layout) ?? []), path]);
  }
  return layouts;
}
