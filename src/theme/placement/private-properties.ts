// Shopify hides a line property that starts with "_" at checkout, but leaves it to each theme to hide it elsewhere.
import { Liquid } from "liquidjs";
import { sectionsIn } from "../structure/inclusions.ts";
import { outlineOf, sourceOf } from "../structure/outline.ts";
import { type Sighting, type Theme, walk } from "../structure/walk.ts";
import { leadTo } from "./leads.ts";
import type { Survey } from "./survey.ts";

const PROPERTY = "_bought_together";
const VALUE = "value-of-our-property";
const ORDER_PAGE = "templates/customers/order";
const HIDING = ["[hidden]", ".hide", ".hidden", ".d-none", ".is-hidden", ".visually-hidden"];

/** The places in the drawer, on the cart page and in a customer's order that would show our property to a shopper. */
export function placesThatShowOurProperty({ theme, drawer, cartPage }: Survey): string[] {
  const loops = [...drawer.drawn, cartPage, walkOrderPage(theme)].flatMap(({ properties }) => properties);
  return [...new Set(loops.filter((loop) => !loop.offBy && showsOurProperty(loop)).map(leadTo))];
}

const walkOrderPage = (theme: Theme): ReturnType<typeof walk> =>
  walk(theme, [{ path: `${ORDER_PAGE}.liquid` }, ...sectionsIn(theme.files, `${ORDER_PAGE}.json`)], "other");

/** Runs the theme's own loop on a line that has our property, as themes test for the underscore in many ways. */
function showsOurProperty({ trail }: Sighting): boolean {
  const step = trail.at(-1);
  if (!step) return false;
  const code = sourceOf(step.node)
    .replace(/(\bin\s+)[\w.[\]]+\.properties\b/, "$1our_properties")
    // On Shopify, the `first` of a text is its first character.
    .replace(/\.first\.first\b/g, ".first[0]")
    .replace(/\b(render|include)\s+['"][^'"]*['"]/g, "$1 'nothing'");
  const engine = new Liquid({ templates: { nothing: "" }, renderLimit: 500, memoryLimit: 1e6 });
  try {
    const html: string = engine.parseAndRenderSync(code.startsWith("{%") ? code : `{% liquid\n${code}\n%}`, {
      our_properties: [[PROPERTY, VALUE]],
    });
    return isVisibleIn(html);
  } catch {
    return !/['"]_['"]/.test(code);
  }
}

function isVisibleIn(html: string): boolean {
  const { elements, around } = outlineOf("", html);
  const isInTag = (offset: number): boolean => elements.some(({ open }) => open.start < offset && offset < open.end);
  const isHidden = (offset: number): boolean =>
    around(offset).some(
      ({ hooks, open }) =>
        HIDING.some((hook) => hooks.has(hook)) || /display:\s*none/.test(html.slice(open.start, open.end)),
    );
  return [...html.matchAll(new RegExp(`${PROPERTY}|${VALUE}`, "g"))].some(
    ({ index }) => !isInTag(index) && !isHidden(index),
  );
}
