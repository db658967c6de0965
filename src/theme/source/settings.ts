// What the merchant has chosen in the theme editor.
import { enabled, type Fields, fieldsOf, listOf, readJson } from "./json.ts";
import type { ThemeFiles } from "./theme-files.ts";

export interface ThemeSettings {
  /** Such as "Dawn 15.4.1". */
  name?: string;
  /** The value of each checkbox and each choice from a list, by its id. */
  choices: Map<string, string | boolean>;
  /** The content of sections that Liquid names directly, by their name. */
  sections: Fields;
  /** The enabled apps that can put their own drawer in place of the theme's. */
  drawerApps: string[];
}

const CHOICE_TYPES = ["checkbox", "select", "radio"];
const DRAWER_APP = /^(upcart|rebuy|icart|supercart)|(slide|side|drawer|upsell)-?cart|cart-?(drawer|slide|upsell)/;

export function readSettings(files: ThemeFiles): ThemeSettings {
  const schema = listOf(readJson(files, "config/settings_schema.json"));
  const { current, presets } = fieldsOf(readJson(files, "config/settings_data.json"));
  const chosen = fieldsOf(typeof current === "string" ? fieldsOf(presets)[current] : current);
  const info = schema.find(({ name }) => name === "theme_info");
  return {
    name: [info?.theme_name, info?.theme_version].filter((part) => typeof part === "string").join(" ") || undefined,
    // Without the merchant's values, the defaults would only be a guess.
    choices: current === undefined ? new Map() : choicesOf(schema, chosen),
    sections: fieldsOf(chosen.sections),
    drawerApps: drawerAppsOf(chosen),
  };
}

function choicesOf(schema: Fields[], chosen: Fields): ThemeSettings["choices"] {
  const choices: ThemeSettings["choices"] = new Map();
  for (const setting of schema.flatMap(({ settings }) => listOf(settings))) {
    if (!CHOICE_TYPES.includes(String(setting.type))) continue;
    const value = chosen[String(setting.id)] ?? setting.default;
    if (typeof value === "string" || typeof value === "boolean") choices.set(String(setting.id), value);
  }
  return choices;
}

function drawerAppsOf(chosen: Fields): string[] {
  const apps = enabled(chosen.blocks).flatMap(({ type }) => /^shopify:\/\/apps\/([^/]+)/.exec(String(type))?.[1] ?? []);
  return [...new Set(apps)].filter((app) => DRAWER_APP.test(app));
}
