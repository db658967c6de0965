// esbuild keeps the working folder that it was loaded in, and a test's folder does not last.
import "esbuild";
import { main } from "../../src/cli/main.ts";
import { runCommand } from "./command.ts";

let busy = false;

/**
 * Runs the command line in this process, which saves a second of starting up: `{ code, stdout, stderr, json() }`.
 * Use `runCommand` where the process is the point. A call during another one gets a process of its own.
 */
export async function callCommand(words, { cwd, env = {} }) {
  if (busy) return runCommand(words, { cwd, env });
  busy = true;
  const before = { cwd: process.cwd(), env: { ...process.env } };
  const output = { stdout: "", stderr: "" };
  const undo = ["stdout", "stderr"].map((name) => capture(name, output));
  for (const name of Object.keys(process.env)) if (/^(SHOPIFY|LLM|EMBEDDINGS)_/.test(name)) delete process.env[name];
  Object.assign(process.env, env);
  process.chdir(cwd);
  try {
    await main([process.execPath, "bought-together", ...words]);
    return { code: process.exitCode ?? 0, ...output, json: () => JSON.parse(output.stdout) };
  } finally {
    for (const restore of undo) restore();
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, before.env);
    process.chdir(before.cwd);
    process.exitCode = undefined;
    busy = false;
  }
}

function capture(name, output) {
  const stream = process[name];
  const { write } = stream;
  const listeners = stream.listeners("error");
  stream.write = (text) => {
    output[name] += text;
    return true;
  };
  return () => {
    stream.write = write;
    for (const listener of stream.listeners("error")) if (!listeners.includes(listener)) stream.off("error", listener);
  };
}
