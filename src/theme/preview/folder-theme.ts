import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { LAYOUT, LIQUID_FOLDER } from "../paths.ts";
import { createEngine } from "./liquid-engine.ts";

export interface Theme {
  page(url: URL, globals: object): Promise<string>;
  section(id: string, globals: object): Promise<string | undefined>;
  asset(name: string): Promise<string | undefined>;
}

/** Renders a theme folder. Sections and assets that it lacks come from our own. `settings` are the editor's. */
export function folderTheme(folder: string, currency?: string, settings: object = {}): Theme {
  const engine = createEngine(folder, currency);
  const read = (path: string): Promise<string | undefined> =>
    readFile(join(folder, path), "utf8")
      .catch(() => readFile(join(LIQUID_FOLDER, path), "utf8"))
      .catch(() => undefined);
  return {
    page: (_url: URL, globals: object): Promise<string> => engine.renderFile(LAYOUT, {}, { globals }),
    async section(id: string, globals: object): Promise<string | undefined> {
      const source = await read(`sections/${id}.liquid`);
      if (!source) return undefined;
      const section = { id, settings: { ...defaultsOf(source), ...settings } };
      return engine.parseAndRender(source, { section }, { globals });
    },
    asset: (name: string): Promise<string | undefined> => read(`assets/${name}`),
  };
}

/** The settings that a section starts with, from its schema. */
export function defaultsOf(source: string): object {
  const schema = /\{% schema %\}(.*)\{% endschema %\}/s.exec(source)?.[1] ?? "{}";
  const settings: { id?: string; default?: unknown }[] = JSON.parse(schema).settings ?? [];
  return Object.fromEntries(settings.flatMap((setting) => (setting.id ? [[setting.id, setting.default]] : [])));
}
