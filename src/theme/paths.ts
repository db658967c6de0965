import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Our own files, laid out as in a theme. */
export const LIQUID_FOLDER = fileURLToPath(new URL("../../liquid", import.meta.url));

export const SNIPPET = "snippets/bought-together.liquid";
export const SECTION = "sections/bought-together.liquid";
export const BLOCK = "blocks/bought-together.liquid";
export const SCRIPT = "assets/bought-together.js";
/** Sorted, so that what a file uses comes before it: assets and snippets, then blocks and sections. */
export const OUR_FILES: string[] = ["assets", "snippets", "blocks", "sections"].flatMap((folder) =>
  existsSync(join(LIQUID_FOLDER, folder))
    ? readdirSync(join(LIQUID_FOLDER, folder))
        .filter((name) => name.startsWith("bought-together"))
        .sort()
        .map((name) => `${folder}/${name}`)
    : [],
);

export const LAYOUT = "layout/theme.liquid";
export const PRODUCT_TEMPLATE = "templates/product.json";
