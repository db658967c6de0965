// The three lines that a theme needs.
import { findAll } from "./editing/liquid-text.ts";
import { isOurs } from "./source/our-files.ts";
import type { ThemeFiles } from "./source/theme-files.ts";

export interface Tag {
  text: string;
  /** The whole tag, with any parameters, as the merchant may have reformatted it. */
  whole: RegExp;
  /** Any use, also in a `liquid` tag or in a JSON template's custom Liquid. */
  mention: RegExp;
}

export const RENDER: Tag = {
  text: "{% render 'bought-together' %}",
  whole: /\{%-?\s*render\s+(['"])bought-together\1[\s\S]*?%\}/g,
  mention: /\b(render|include)\s+\\?['"]bought-together\\?['"]/g,
};

export const HEAD_TAGS: Tag[] = [
  {
    text: "{{ 'bought-together.css' | asset_url | stylesheet_tag }}",
    whole: /\{\{-?\s*(['"])bought-together\.css\1\s*\|\s*asset_url\s*\|\s*stylesheet_tag[^}]*\}\}/g,
    mention: /['"]bought-together\.css\\?['"]/g,
  },
  {
    text: `<script src="{{ 'bought-together.js' | asset_url }}" defer></script>`,
    whole: /<script\s[^<>]*(['"])bought-together\.js\1[^<>]*>\s*<\/script>/g,
    mention: /['"]bought-together\.js\\?['"]/g,
  },
];

/** The theme's own Liquid and JSON files that use one of these tags. */
export const filesWith = (files: ThemeFiles, tags: Pick<Tag, "mention">[]): string[] =>
  [...files]
    .filter(([path, text]) => !path.startsWith("assets/") && text.includes("bought-together") && !isOurs(files, path))
    .filter(([, text]) => tags.some(({ mention }) => findAll(text, mention).length > 0))
    .map(([path]) => path);

const TAGGING = "tag_lines: true";

export function renderTag({ tagLines, wrapper }: { tagLines?: boolean; wrapper?: string }): string {
  const tag = tagLines ? withTagging(RENDER.text) : RENDER.text;
  return wrapper ? `<div ${wrapper}="bought-together">${tag}</div>` : tag;
}

/** A render tag inside the wrapper that `renderTag` gave it. */
export const WRAPPED_RENDER =
  /<div [\w-]+="bought-together">\s*\{%-?\s*render\s+(['"])bought-together\1(?:(?!%\})[\s\S])*%\}\s*<\/div>/g;

/** The same render tag with tagging on, and its other parameters as they were. */
export function withTagging(tag: string): string {
  if (/\btag_lines\s*:/.test(tag)) return tag.replace(/\btag_lines\s*:\s*false\b/, TAGGING);
  return tag.replace(/,?(\s*-?%\})$/, `, ${TAGGING}$1`);
}

export const tagsLines = (text: string): boolean => /\btag_lines\\?"?\s*:\s*true/.test(text);
