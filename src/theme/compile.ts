import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { buildThemeScripts } from "./build-script.ts";
import { LIQUID_FOLDER } from "./paths.ts";

for (const [path, text] of await buildThemeScripts()) await writeFile(join(LIQUID_FOLDER, path), text);
