// The repository on GitHub, as `schedule pull` and `schedule push` see it.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Git } from "../../storage/git.ts";
import { UserError } from "../../support/errors.ts";
import type { Outside } from "../../support/outside.ts";
import { DATA_BRANCH } from "./data-branch.ts";
import { WORKFLOW_FILE } from "./workflow.ts";

/** The commit that the last pull unpacked. */
export const PULLED_REF = "refs/bought-together/pulled";

const GITHUB_REMOTE = /github\.com[^/:]*(?::\d+)?[/:]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/i;
const TIMEOUT_MS = 20_000;

export interface TransferOptions {
  /** The repository's folder. */
  folder: string;
  dataFolder: string;
  outside: Outside;
}

/** Never a repository that merely encloses the folder: the orders would go to somebody else's remote. */
export async function openRepository({ folder, outside }: TransferOptions): Promise<Git> {
  const git = new Git(folder, outside);
  await new Git(".", outside).run(["--version"]);
  if (!existsSync(join(folder, WORKFLOW_FILE)) || !(await git.isRepositoryRoot())) {
    throw new UserError(
      `${folder === "." ? "This folder" : folder} is not a git repository that holds the scheduled workflow.`,
      "Name that repository's folder after the command, or follow the steps that `bought-together schedule github` prints.",
    );
  }
  if ((await git.ask(["remote", "get-url", "origin"])) === undefined) {
    throw new UserError(
      "The repository is not connected to GitHub yet.",
      "Create a private repository there, and run `git remote add origin ADDRESS`.",
    );
  }
  return git;
}

/** The commit that the data branch has now, if there is such a branch. */
export async function fetchDataBranch(git: Git): Promise<string | undefined> {
  const ref = `refs/heads/${DATA_BRANCH}`;
  if ((await git.run(["ls-remote", "origin", ref])) === "") return undefined;
  await git.run(["fetch", "--quiet", "--no-tags", "origin", ref]);
  return git.run(["rev-parse", "FETCH_HEAD"]);
}

/** The workflow checks this too, but by then the first copy of the folder would be public already. */
export async function refusePublicRepository(git: Git, { fetch }: Outside): Promise<void> {
  const name = GITHUB_REMOTE.exec(await git.run(["remote", "get-url", "--push", "origin"]))?.[1];
  if (!name) return;
  // This is the first request of a clone. With no credentials, only a public repository answers it.
  const status = await fetch(`https://github.com/${name}.git/info/refs?service=git-upload-pack`, {
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).then(
    async (response): Promise<number> => {
      await response.body?.cancel();
      return response.status;
    },
    (): undefined => undefined,
  );
  if (status === 401 || status === 404) return;
  if (status === 200) {
    throw new UserError(
      `github.com/${name} is public, and the data folder shows what the shop sells. Nothing was sent.`,
      "Make that repository private, or give the schedule a private one of its own.",
    );
  }
  throw new UserError(
    `GitHub did not say whether ${name} is private, so nothing was sent.`,
    "Check the network and githubstatus.com, then run the command again.",
  );
}

/** The time as part of a branch's or a folder's name: "2026-12-21-041700". */
export const timeStamp = (time: number): string =>
  new Date(time).toISOString().slice(0, 19).replace("T", "-").replaceAll(":", "");
