import { defaultSettings, type Settings } from "../core/catalog/settings.ts";
import { UserError } from "../support/errors.ts";
import { readTypedText } from "./read-file.ts";

export const SETTINGS_FILE = "bought-together.settings.json";

/** The named settings file, else the one in the working folder, else the defaults. */
export async function loadSettings(path: string | undefined): Promise<Settings> {
  const file = path ?? SETTINGS_FILE;
  const text = await readTypedText(file);
  if (text !== undefined) return { ...(await import("./settings-schema.ts")).parseSettings(text, file), file };
  if (path === undefined) return defaultSettings();
  throw new UserError(`There is no settings file at ${path}.`, "Check the path after --settings.");
}
