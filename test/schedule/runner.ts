// Runs a workflow's steps as GitHub does, as far as ours needs.
import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { parse } from "yaml";
import { shellWord } from "../../src/support/shell.ts";
import { BIN, temporaryFolder } from "../support/command.ts";
import { GIT_ENV, git } from "./repository.ts";

/** The real command stands in for the installed one, because an install needs the registry. */
const PROGRAMS = {
  npm: 'for last; do :; done; tar -tzf "$last" | grep -q package/bin/bought-together.js',
  "bought-together": `echo "$*" >> "$CALLS"; exec ${shellWord(process.execPath)} ${shellWord(BIN)} "$@"`,
};

export async function runWorkflow(text, { url, event, secrets = {}, programs = {} }) {
  const [workspace, tools] = [temporaryFolder(), temporaryFolder()];
  for (const [name, script] of Object.entries({ ...PROGRAMS, ...programs })) {
    writeFileSync(join(tools, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  const files = { GITHUB_STEP_SUMMARY: join(tools, "summary"), CALLS: join(tools, "calls") };
  for (const file of Object.values(files)) writeFileSync(file, "");
  const job = parse(text).jobs.sync;
  const steps = Object.fromEntries(job.steps.filter(({ id }) => id).map(({ id }) => [id, { outcome: "skipped" }]));
  const context = { github: { event }, secrets, steps, always: () => true, cancelled: () => false };
  const filled = (value) =>
    value.replace(/\$\{\{(.*?)\}\}/g, (_, expression) => {
      return new Function(...Object.keys(context), `return ${expression}`)(...Object.values(context)) ?? "";
    });

  const result = { passed: true, log: "" };
  for (const step of job.steps) {
    if (!(step.if ? filled(step.if) === "true" : result.passed)) continue;
    if (step.uses?.startsWith("actions/checkout@")) git(workspace, "clone", "--depth=1", url, ".");
    if (step.uses) continue;
    const variables = Object.entries({ ...job.env, ...step.env }).map(([name, value]) => [name, filled(value)]);
    const PATH = tools + delimiter + GIT_ENV.PATH;
    const env = { ...GIT_ENV, PATH, TMPDIR: process.env.TMPDIR, ...files, ...Object.fromEntries(variables) };
    const failed = await new Promise((resolve) => {
      execFile("bash", ["--norc", "-e", "-c", filled(step.run)], { cwd: workspace, env }, (error, stdout, stderr) => {
        result.log += stdout + stderr;
        resolve(error !== null);
      });
    });
    if (step.id) steps[step.id].outcome = failed ? "failure" : "success";
    if (failed && !step["continue-on-error"]) result.passed = false;
  }
  const calls = readFileSync(files.CALLS, "utf8").split("\n").filter(Boolean);
  return { ...result, calls, summary: readFileSync(files.GITHUB_STEP_SUMMARY, "utf8") };
}
