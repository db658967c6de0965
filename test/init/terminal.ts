import { spawn } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { onTestFinished, vi } from "vitest";
import { shellWord } from "../../src/support/shell.ts";
import { BIN } from "../support/command.ts";

export const [ENTER, DOWN, CTRL_C, CTRL_D] = ["\r", "\x1b[B", "\x03", "\x04"];

/** Starts the real command on a pseudo-terminal, through `script`, which Debian and macOS both bring. */
export function startInTerminal(words, cwd) {
  const command = [process.execPath, BIN, ...words].map(shellWord).join(" ");
  const session = `trap : INT; stty cols 100 rows 50; ${command}; echo "[exit $?]"`;
  // The script of macOS refuses a socket as its input, and Node's pipes are sockets.
  const start =
    process.platform === "darwin" ? 'cat | script -q /dev/null /bin/sh -c "$0"' : 'exec script -qc "$0" /dev/null';
  const env = { PATH: process.env.PATH, HOME: cwd, TMPDIR: process.env.TMPDIR, SHELL: "/bin/sh", TERM: "xterm" };
  const child = spawn("/bin/sh", ["-c", start, session], { cwd, env });
  onTestFinished(() => {
    child.stdin.end();
    child.kill();
  });
  let raw = "";
  let seen = 0;
  child.stdout.setEncoding("utf8").on("data", (text) => {
    raw += text;
  });
  /** Without colours, and with wrapped lines joined again. */
  const screen = () => stripVTControlCharacters(raw).replace(/\s*\n[│|]?\s*/g, " ");

  /** Waits for text that comes after what was last waited for. */
  const see = (text) =>
    vi.waitFor(
      () => {
        const at = screen().indexOf(text, seen);
        if (at === -1) throw new Error(`The terminal did not show "${text}" in:\n${screen().slice(seen)}`);
        seen = at + text.length;
      },
      { timeout: 60_000, interval: 20 },
    );
  return {
    screen,
    see,
    async answer(question, keys) {
      await see(question);
      child.stdin.write(keys);
    },
  };
}
