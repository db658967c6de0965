import { stat } from "node:fs/promises";
import { UserError } from "../../support/errors.ts";
import { LAYOUT } from "../paths.ts";
import { openFolder } from "./folder.ts";
import type { StoredTheme } from "./theme-files.ts";

/** Opens a theme's folder or its zip. */
export async function openTheme(path: string): Promise<StoredTheme> {
  const found = await stat(path).catch(() => undefined);
  const isZip = found?.isFile() && /\.zip$/i.test(path);
  const theme = isZip ? await (await import("./zip.ts")).openThemeZip(path) : await openFolder(path);
  if (theme.files.has(LAYOUT)) return theme;
  throw new UserError(
    `${path} is not a Shopify theme: ${found ? `it has no ${LAYOUT}` : "it does not exist"}.`,
    "Give the zip that Download theme file sends you in the admin, or a folder from `shopify theme pull --path DIR`.",
  );
}
