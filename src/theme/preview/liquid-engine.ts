import { join } from "node:path";
import { Liquid, Tag, type TagToken, type TopLevelToken, TypeGuards } from "liquidjs";
import { LIQUID_FOLDER } from "../paths.ts";

/** A schema is for the theme editor, and prints nothing. */
class SchemaTag extends Tag {
  constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid) {
    super(token, rest, liquid);
    rest.splice(0, rest.findIndex((next) => TypeGuards.isTagToken(next) && next.name === "endschema") + 1);
  }

  render(): void {}
}

/** liquidjs with the Shopify tags and filters that our snippets use. `render` also finds the theme's sections. */
export function createEngine(themeFolder: string = LIQUID_FOLDER, currency?: string): Liquid {
  const engine = new Liquid({
    root: themeFolder,
    partials: [join(themeFolder, "snippets"), join(themeFolder, "sections"), join(LIQUID_FOLDER, "snippets")],
    extname: ".liquid",
    strictFilters: true,
    cache: true,
  });
  const isCode = /^[A-Z]{3}$/i.test(currency ?? "");
  const format = new Intl.NumberFormat("en", isCode ? { style: "currency", currency } : { minimumFractionDigits: 2 });
  const money = (subunits: unknown): string => (typeof subunits === "number" ? format.format(subunits / 100) : "");
  engine.registerTag("schema", SchemaTag);
  engine.registerFilter("money", money);
  engine.registerFilter("money_with_currency", (subunits: unknown) => `${money(subunits)} ${currency ?? ""}`.trim());
  engine.registerFilter("image_url", (image: { src: string }) => image.src);
  engine.registerFilter("asset_url", (name: string) => `/assets/${name}`);
  engine.registerFilter("stylesheet_tag", (url: string) => `<link href="${url}" rel="stylesheet">`);
  return engine;
}
