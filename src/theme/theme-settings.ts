import { isPlainObject, parseJson } from "../support/json.ts";
import { asText, type ThemeFiles } from "./theme-folder.ts";

type Fields = Record<string, unknown>;

export const CART_TYPE_CURE =
  "In the theme editor, open Theme settings > Cart and set the type to Drawer, or install with --cart-page.";

/** Shopify starts these files with a comment. */
const readJson = (files: ThemeFiles, path: string): unknown =>
  parseJson(asText(files.get(path) ?? "").replace(/^\s*(\/\*[\s\S]*?\*\/)?/, ""));

const fieldsOf = (value: unknown): Fields => (isPlainObject(value) ? value : {});
const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.map(fieldsOf) : []);
const schemaOf = (files: ThemeFiles): Fields[] => listOf(readJson(files, "config/settings_schema.json"));

/** Such as "Dawn 15.4.1". */
export function themeName(files: ThemeFiles): string | undefined {
  const info = schemaOf(files).find(({ name }) => name === "theme_info");
  return [info?.theme_name, info?.theme_version].filter((part) => typeof part === "string").join(" ") || undefined;
}

/** Why shoppers would never see the drawer, if the theme's settings say so. */
export function cartTypeProblem(files: ThemeFiles): string | undefined {
  const { current, presets } = fieldsOf(readJson(files, "config/settings_data.json"));
  const chosen = fieldsOf(typeof current === "string" ? fieldsOf(presets)[current] : current).cart_type;
  const setting = schemaOf(files)
    .flatMap(({ settings }) => listOf(settings))
    .find(({ id }) => id === "cart_type");
  const type = chosen ?? setting?.default;
  if (typeof type !== "string" || type.includes("drawer")) return undefined;
  return `The theme's cart type is "${type}", so shoppers never see the cart drawer.`;
}
