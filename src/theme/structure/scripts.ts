// What a theme's JavaScript does with the cart. Scripts are not run, so all of this is evidence and none of it proof.
import { withoutComments } from "../editing/liquid-text.ts";
import { isOurs } from "../source/our-files.ts";
import type { ThemeFiles } from "../source/theme-files.ts";

export interface Script {
  path: string;
  text: string;
  /** The text with spaces in place of any markup around the JavaScript. */
  code: string;
}

/** A loop over a cart's lines, in the ways that themes write one. */
const LINES_LOOP = new RegExp(
  [
    /items\s*(\|\|\s*\[\]\s*\))?\s*\??\.(map|forEach)\(/,
    /\beach\(\s*([\w.]+\.items\b|\w+,\s*function\s*\(\w+,\s*\w*item\))/,
    /\bof\s+[\w.]*items\b/,
    /<\s*[\w.]*items\.length/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gi",
);
/** Handlebars, Squirrelly, Alpine, Vue and Rivets. */
const LINES_TEMPLATE = /\{\{\s*(#|@)(each[\s(]+)?(\w+\.)?items\b|([xv]-for|rv-each-\w+)=["'][^"']*items\b/i;
const LOOP_LENGTH = 4000;

/** The Liquid files given, for their inline scripts, and the assets that they load, directly or through each other. */
export function scriptsOf(files: ThemeFiles, paths: Iterable<string>): Script[] {
  const scripts = [...paths].map((path) => inlineScripts(path, withoutComments(files.get(path) ?? "")));
  const unused = new Set([...files.keys()].filter((path) => /^assets\/.*js/.test(path) && !isOurs(files, path)));
  for (const { text } of scripts) {
    const named = new Set([...text.matchAll(/['"`/]([\w.-]{1,100}\.m?js)\b/g)].map(([, name]) => name));
    for (const path of unused) {
      if (!named.has(path.replace(/^assets\/|\.liquid$/g, ""))) continue;
      unused.delete(path);
      const code = files.get(path) ?? "";
      scripts.push({ path, text: code, code });
    }
  }
  return scripts;
}

function inlineScripts(path: string, text: string): Script {
  let code = "";
  for (const { index, 0: script } of text.matchAll(/<script[\s\S]*?<\/script|\{%-?\s*javascript[\s\S]*?endjavascript/g))
    code = code.padEnd(index) + script;
  return { path, text, code };
}

const asPattern = (text: string): string => text.replace(/[^\w-]/g, "\\$&");

/** Whether the text has this id, class, attribute or element name as a whole word. */
export const names = (text: string, hook: string): boolean =>
  new RegExp(`(?<![\\w-])${asPattern(hook.replace(/^[#.[]|\]$/g, ""))}(?![\\w-])`).test(text);

/** Whether it gets any markup from Liquid after the page has loaded. */
export const fetchesMarkup = ({ code }: Script): boolean =>
  /section_id|[?&]sections=|\bsections['"]?\s*[:,]|\.sections\b|[?&]view=|DOMParser/.test(code);

/** Whether it asks Shopify to draw this section, or this alternative template of the cart. */
export function asksFor(script: Script, path: string): boolean {
  const view = /^templates\/cart\.(.+)\.\w+$/.exec(path)?.[1];
  const name = asPattern(view ?? path.replace(/^sections\/|\.liquid$/g, ""));
  const parameter = view ? "view" : "(?:section_id|sections)";
  if (new RegExp(`${parameter}['"]?\\s*[=:,]\\s*['"]?(?:[\\w-]+,)*${name}(?![\\w-])`).test(script.text)) return true;
  // The address is often put together from a name that is kept elsewhere.
  if (!new RegExp(`['"\`]${name}['"\`]`).test(script.text)) return false;
  if (/cart/i.test(name)) return fetchesMarkup(script);
  return view !== undefined && /cart/i.test(script.path) && /view/i.test(script.code);
}

/** Where the script builds the markup of the cart's lines itself, if it does. */
export function buildsLinesAt({ path, text, code }: Script): number | undefined {
  const template = LINES_TEMPLATE.exec(text);
  const rest = template && text.slice(template.index, template.index + LOOP_LENGTH * 2);
  if (template && (/cart/i.test(path) || /quantity|qty/i.test(rest ?? ""))) return template.index;
  return [...code.matchAll(LINES_LOOP)]
    .map(({ index }) => index)
    .find((index) => {
      // The markup may be in a function just before or after the loop.
      const body = code.slice(Math.max(0, index - LOOP_LENGTH), index + LOOP_LENGTH);
      const setsPicture = /\.src\s*=/.test(body) && /\.(featured_)?image\b/.test(body);
      return (setsPicture || /<img|\(['"]img['"]/.test(body)) && /\.quantity\b/.test(body);
    });
}
