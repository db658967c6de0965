import { loadSettings } from "../../storage/settings-file.ts";
import { UserError } from "../../support/errors.ts";
import { type Crontab, crontab } from "../schedule/cron.ts";
import { type GithubSchedule, writeGithubSchedule } from "../schedule/github.ts";
import { sync } from "../sync.ts";
import { installTheme, type ThemeResult } from "../theme/install.ts";
import { connectTo, gainAccess, requireAccess } from "./access.ts";
import { attempt } from "./attempt.ts";
import type { Guide, InitOptions, Published, Reporter } from "./guide.ts";
import { findPublished, type HistoryOutcome, runOptions, settleHistory, tryOut } from "./history.ts";

export interface InitResult {
  history: HistoryOutcome;
  theme?: ThemeResult;
  github?: GithubSchedule;
  cron?: Crontab;
}

/** The guided set-up. It keeps no record of its own: each run finds out anew how far the last one came. */
export async function init(given: InitOptions, guide: Guide): Promise<InitResult> {
  const { store, outside } = await gainAccess(given, guide);
  const options = { ...given, outside };
  const history = await settleHistory(store, options, guide);
  if (history === "not published") return { history };
  const theme = await setUpTheme(guide);
  return { history, theme, ...(history === "kept elsewhere" ? {} : await setUpSchedule(options, guide)) };
}

/** The same checks and the same dry run, with nobody to ask. A blocked step throws, and the store is never written to. */
export async function initUnattended(options: InitOptions, reporter: Reporter): Promise<Published | undefined> {
  const store = await connectTo(options, reporter);
  reporter.tell({ kind: "connected", store });
  await requireAccess(store, reporter);
  const published = await findPublished(store, options);
  const run = await runOptions(options, reporter);
  if (!published) await tryOut(run, undefined, reporter);
  else if (published.held && published.state !== "withdrawn") await sync({ ...run, dryRun: true });
  return published;
}

async function setUpTheme(guide: Guide): Promise<ThemeResult | undefined> {
  for (let path = await guide.askTheme(); path !== undefined; path = await guide.askTheme()) {
    const theme = path;
    const result = await attempt(guide, async () =>
      installTheme(theme, await guide.askThemeOptions(await installTheme(theme, { dryRun: true }))),
    );
    if (result instanceof UserError) continue;
    guide.tell({ kind: "theme", result });
    return result;
  }
  return undefined;
}

type Schedules = Pick<InitResult, "github" | "cron">;

async function setUpSchedule(
  { folder, dataFolder, settingsFile, outside }: InitOptions,
  guide: Guide,
): Promise<Schedules> {
  for (;;) {
    const result = await attempt(guide, async (): Promise<Schedules> => {
      const kind = await guide.askSchedule();
      if (kind === "later") return {};
      const common = { dataFolder, settings: await loadSettings(settingsFile), outside };
      if (kind === "cron") return { cron: await crontab({ ...common, folder }) };
      return { github: await writeGithubSchedule({ ...common, folder: await guide.askRepository(), progress: guide }) };
    });
    if (!(result instanceof UserError)) return result;
  }
}
