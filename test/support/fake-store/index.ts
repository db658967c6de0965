import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { callCommand } from "../call-command.ts";
import { runCommand, startCommand, temporaryFolder } from "../command.ts";
import { FakeStore } from "./server.ts";

export { DAY, gid, SHOP_GID } from "./shop.ts";

/** A fake store for one test, and a folder in which the real command runs against it. */
export async function setUpStore(properties = {}) {
  const store = Object.assign(await new FakeStore().start(), properties);
  onTestFinished(() => store.stop());
  return machineFor(store);
}

/** A working folder with the store's credentials. A second one is another laptop, or a scheduled job. */
export function machineFor(store) {
  const cwd = temporaryFolder();
  const dataFolder = join(cwd, "bought-together-data");
  // The pauses between retries follow the timeout.
  const options = (env) => ({ cwd, env: { ...store.env, SHOPIFY_TIMEOUT_SECONDS: "8", ...env } });
  const run = (words, env = {}) => callCommand(words, options(env));
  return {
    store,
    cwd,
    dataFolder,
    run,
    /** These two give the command a process of its own. */
    spawn: (words, env = {}) => runCommand(words, options(env)),
    start: (words) => startCommand(words, options({})),
    /** Runs a command that must succeed, and gives its JSON. */
    async succeed(...words) {
      const result = await run([...words, "--json"]);
      expect(result.code, result.stderr).toBe(0);
      return result.json();
    },
    copyFolderFrom(other) {
      rmSync(dataFolder, { recursive: true, force: true });
      if (existsSync(other.dataFolder)) cpSync(other.dataFolder, dataFolder, { recursive: true });
    },
    savedCounts: () => JSON.parse(readFileSync(join(dataFolder, "bought_together.json"), "utf8")),
    writeSettings: (settings) => writeFileSync(join(cwd, "bought-together.settings.json"), JSON.stringify(settings)),
    /** Every file of the data folder, by name. */
    folderContents() {
      if (!existsSync(dataFolder)) return undefined;
      const files = readdirSync(dataFolder, { recursive: true }).filter((name) =>
        statSync(join(dataFolder, name)).isFile(),
      );
      return Object.fromEntries(files.map((name) => [name, readFileSync(join(dataFolder, name), "latin1")]));
    },
  };
}
