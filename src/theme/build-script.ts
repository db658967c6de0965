import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** The folder of each script's source, by its file under liquid/. */
const SOURCES: Record<string, string> = {
  "assets/bought-together.js": "element",
  "assets/bought-together-bundle.js": "bundle",
};

/** A TypeScript file beside this one, with its imports, as one minified script for browsers. */
export async function buildScript(entry: string, banner: string = ""): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
    entryPoints: [entry],
    banner: { js: banner },
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2020",
    tsconfigRaw: {},
    write: false,
  });
  return outputFiles[0].text;
}

/** The text of each script that goes into a theme, by its file under liquid/. */
export async function buildThemeScripts(): Promise<Map<string, string>> {
  const scripts = new Map<string, string>();
  for (const [path, folder] of Object.entries(SOURCES)) {
    const entry = `${folder}/main.ts`;
    if (!existsSync(new URL(entry, import.meta.url))) continue;
    const banner = `// Part of bought-together. An upgrade replaces this file. Built from src/theme/${folder}.`;
    scripts.set(path, await buildScript(entry, banner));
  }
  return scripts;
}
