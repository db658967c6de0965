import { Command, Option } from "commander";
import { dataOption, settingsOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";

interface ScheduleFlags {
  data: string;
  settings?: string;
  nightly?: boolean;
}

const printing = (): Promise<typeof import("../print/schedule-steps.ts")> => import("../print/schedule-steps.ts");

export const scheduleCommand = (out: Output): Command =>
  new Command("schedule")
    .description("Run sync every day, on GitHub Actions or with cron")
    .helpCommand(false)
    .addCommand(githubCommand(out))
    .addCommand(cronCommand(out))
    .addCommand(pullCommand(out))
    .addCommand(pushCommand(out));

const repositoryCommand = (name: string): Command =>
  new Command(name).argument("[dir]", "the folder of your private git repository", ".").addOption(dataOption());

const githubCommand = (out: Output): Command =>
  repositoryCommand("github")
    .description("Write a GitHub Actions workflow, and show how to switch it on")
    .addOption(settingsOption())
    .action(async (folder: string, flags: ScheduleFlags): Promise<void> => {
      const { writeGithubSchedule } = await import("../../jobs/schedule/github.ts");
      const { loadSettings } = await import("../../storage/settings-file.ts");
      const settings = await loadSettings(flags.settings);
      const schedule = await writeGithubSchedule({ folder, dataFolder: flags.data, settings, progress: out, outside });
      out.print((await printing()).describeGithubSchedule(schedule));
      for (const warning of schedule.warnings) out.warn(warning);
    });

const cronCommand = (out: Output): Command =>
  new Command("cron")
    .description("Print the lines for this computer's crontab")
    .addOption(dataOption())
    .addOption(settingsOption())
    .action(async (flags: ScheduleFlags): Promise<void> => {
      const { crontab } = await import("../../jobs/schedule/cron.ts");
      const { loadSettings } = await import("../../storage/settings-file.ts");
      const settings = await loadSettings(flags.settings);
      const table = await crontab({ folder: ".", dataFolder: flags.data, settings, outside });
      out.print((await printing()).describeCrontab(table));
      for (const warning of table.warnings) out.warn(warning);
    });

const pullCommand = (out: Output): Command =>
  repositoryCommand("pull")
    .description("Fetch the GitHub workflow's data folder to this computer")
    .action(async (folder: string, { data }: ScheduleFlags): Promise<void> => {
      const { pullDataFolder } = await import("../../jobs/schedule/pull.ts");
      out.print((await printing()).describePull(data, await pullDataFolder({ folder, dataFolder: data, outside })));
    });

const pushCommand = (out: Output): Command =>
  repositoryCommand("push")
    .description("Hand this computer's data folder over to the GitHub workflow")
    .addOption(
      new Option("--nightly", "for the workflow: replace the copy that it pulled, and keep no other").hideHelp(),
    )
    .action(async (folder: string, { data, nightly }: ScheduleFlags): Promise<void> => {
      const { pushDataFolder } = await import("../../jobs/schedule/push.ts");
      out.print((await printing()).describePush(await pushDataFolder({ folder, dataFolder: data, nightly, outside })));
    });
