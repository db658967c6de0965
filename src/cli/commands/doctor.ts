import { Command } from "commander";
import type { Finding } from "../../jobs/doctor/finding.ts";
import { dataOption, jsonOption, settingsOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";

interface DoctorFlags {
  theme?: string;
  data: string;
  settings?: string;
  json?: boolean;
}

export const doctorCommand = (out: Output): Command =>
  new Command("doctor")
    .description("Check the set-up, and say how to fix what is wrong")
    .option("--theme <path>", "also check this theme: its folder or its zip")
    .addOption(dataOption())
    .addOption(settingsOption())
    .addOption(jsonOption())
    .action(async ({ theme, data, settings, json }: DoctorFlags): Promise<void> => {
      const { doctor } = await import("../../jobs/doctor/doctor.ts");
      const findings = await doctor({
        dataFolder: data,
        settingsFile: settings,
        themeFolder: theme,
        progress: out,
        outside,
      });
      const healthy = findings.every(({ level }) => level !== "problem");
      out.result(json, { healthy, findings }, () => findings.map(describeFinding).join("\n"));
      if (!healthy) process.exitCode = 1;
    });

function describeFinding({ level, check, message, cure }: Finding): string {
  const label = `${(level === "problem" ? "PROBLEM" : level).padEnd(9)}${check.padEnd(13)}`;
  return label + message + (cure ? `\n${" ".repeat(label.length)}${cure}` : "");
}
