import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/command.ts";

test.each([
  ["takes the lock", `withLock("./data", async () => {})`],
  ["writes a file", `writeFlowFiles("./out/flow")`],
])("a run whose working folder is deleted before it %s ends with the cause", (_, call) => {
  const script = `
    import { rmdirSync } from "node:fs";
    import { writeFlowFiles } from "./src/jobs/flow.ts";
    import { withLock } from "./src/storage/lock.ts";
    process.chdir(process.argv[1]);
    rmdirSync(process.argv[1]);
    await ${call}.catch(({ message }) => console.log(message));`;
  const words = ["--import", "tsx", "--input-type", "module", "--eval", script, temporaryFolder()];
  const { stdout } = spawnSync(process.execPath, words, { encoding: "utf8", timeout: 60_000, killSignal: "SIGKILL" });
  expect(stdout).toContain("the folder that this command runs in has been deleted");
});
