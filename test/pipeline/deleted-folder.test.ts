import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/command.ts";

test("a run whose working folder is deleted before it takes the lock ends with the cause", () => {
  const script = `
    import { rmdirSync } from "node:fs";
    import { withLock } from "./src/storage/lock.ts";
    process.chdir(process.argv[1]);
    rmdirSync(process.argv[1]);
    await withLock("./data", async () => {}).catch(({ message }) => console.log(message));`;
  const words = ["--import", "tsx", "--input-type", "module", "--eval", script, temporaryFolder()];
  const { stdout } = spawnSync(process.execPath, words, { encoding: "utf8", timeout: 60_000 });
  expect(stdout).toContain("the folder that this command runs in has been deleted");
});
