// What the `schedule` commands print.
import { resolve } from "node:path";
import type { Crontab } from "../../jobs/schedule/cron.ts";
import { DATA_BRANCH } from "../../jobs/schedule/data-branch.ts";
import type { GithubSchedule } from "../../jobs/schedule/github.ts";
import type { Pulled } from "../../jobs/schedule/pull.ts";
import type { Pushed } from "../../jobs/schedule/push.ts";
import type { SnapshotInfo } from "../../storage/manifest.ts";
import { formatDay } from "../../support/days.ts";
import { shellWord } from "../../support/shell.ts";
import { plural } from "../../support/wording.ts";
import { dataOption } from "../options.ts";
import { programWords, shellPath } from "./command-line.ts";

export function describeGithubSchedule(schedule: GithubSchedule): string {
  const { folder, dataFolder, files, secrets, isRepository, hasRemote } = schedule;
  const place = shellPath(folder);
  const git = place === "." ? "git" : `git -C ${place}`;
  const push = [
    `${programWords(process.argv[1], process.env.PATH)} schedule push`,
    ...(place === "." ? [] : [place]),
    ...(resolve(dataFolder) === resolve(dataOption().defaultValue) ? [] : [`--data ${shellPath(dataFolder)}`]),
  ];
  const connect = [
    "Create an empty, private repository at github.com/new, and connect it:",
    ...(isRepository ? [] : [`${git} init`]),
    `${git} remote add origin ADDRESS`,
  ];
  const steps = [
    ...(hasRemote ? [] : [connect]),
    [
      `Send the workflow to the ${hasRemote ? "default branch. The repository must be private" : "repository"}:`,
      `${git} add ${files.map(shellWord).join(" ")}`,
      `${git} commit -m "Schedule bought-together"`,
      `${git} push --set-upstream origin HEAD`,
    ],
    ["Hand over the data folder, unless the repository has it already:", push.join(" ")],
    ["Copy these from .env into Settings > Secrets and variables > Actions:", ...secrets],
    ["Under Actions > bought-together, choose Run workflow, and see that it passes."],
  ];
  return [
    "Wrote a workflow that syncs every day at 04:17 UTC. To switch it on:",
    ...steps.map((lines, at) => `${at + 1}. ${lines.join("\n     ")}`),
  ].join("\n\n");
}

/** All of it can be pasted into a crontab. */
export const describeCrontab = ({ lines }: Crontab): string =>
  ["# Add these lines with `crontab -e`. They sync at 04:17, in full on Sundays.", ...lines].join("\n");

const describeFolder = ({ orders, store, savedAt, timeZone }: SnapshotInfo): string =>
  `${plural(orders.read, "order")} of ${store}, saved on ${formatDay(Date.parse(savedAt), timeZone)}`;

export function describePull(dataFolder: string, { info, movedTo }: Pulled): string {
  const moved = movedTo
    ? `\nThe folder that was here is now ${shellPath(movedTo)}. Delete it when you no longer need it.`
    : "";
  return `${dataFolder} now holds the repository's copy: ${describeFolder(info)}.${moved}`;
}

export function describePush({ info, replaced }: Pushed): string {
  const held = replaced?.info ? `, with ${plural(replaced.info.orders.read, "order")},` : "";
  const kept = replaced ? `\nThe copy that it replaced${held} is kept on the branch ${replaced.branch}.` : "";
  return `The branch ${DATA_BRANCH} now holds this data folder: ${describeFolder(info)}.${kept}`;
}
