import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, onTestFinished, test } from "vitest";
import { readCarts } from "../../src/storage/carts-file.ts";
import { loadEnvFile } from "../../src/storage/env-file.ts";
import { loadSettings } from "../../src/storage/settings-file.ts";
import { temporaryFolder } from "../support/command.ts";
import { save } from "./support/reading.ts";

const saved = (content) => save(content, "typed")[0];
const joined = (...pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece)));

function enterNewFolder() {
  const [before, folder] = [process.cwd(), temporaryFolder()];
  process.chdir(folder);
  onTestFinished(() => process.chdir(before));
  return folder;
}

async function envFrom(content, env = {}) {
  writeFileSync(join(enterNewFolder(), ".env"), content);
  await loadEnvFile(env);
  return env;
}

describe.each([
  ["a BOM", (text) => `\ufeff${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["stray spaces", (text) => text.replace(/^|$/gm, " \t")],
  ["no-break spaces", (text) => text.replaceAll(" ", "\u00a0")],
  ["UTF-16", (text) => iconv.encode(text, "utf-16le", { addBOM: true })],
  ["big-endian UTF-16", (text) => iconv.encode(text, "utf-16be", { addBOM: true })],
  ["UTF-16 with no mark", (text) => iconv.encode(text, "utf-16le")],
  ["Windows-1252", (text) => iconv.encode(text, "windows-1252")],
  [
    "one Windows-1252 letter among UTF-8",
    (text) => joined(text.slice(0, text.indexOf("é")), [0xe9], text.slice(text.indexOf("é") + 1)),
  ],
])("saved with %s", (_, write) => {
  test(".env gives its values", async () => {
    expect(await envFrom(write("A = thé\nB = 5€\n"))).toEqual({ A: "thé", B: "5€" });
  });

  test("the settings file gives its rules", async () => {
    const settings = await loadSettings(saved(write('{\n"exclude": { "tags": ["thé", "5€"] }\n}\n')));
    expect(settings.exclude.tags).toEqual(["thé", "5€"]);
  });

  test("a carts file gives its carts", async () => {
    expect(await readCarts(saved(write('["thé", 7]\n[]\n["5€"]\n')))).toEqual([["thé", "7"], [], ["5€"]]);
  });
});

test.each([
  ["windows-1251", "подарок"],
  ["gbk", "赠品"],
  ["shift_jis", "ギフト"],
  ["euc-kr", "사은품"],
])("a value in %s is refused by its line, but a comment in it is not", async (encoding, word) => {
  const settings = saved(iconv.encode(`{\r\n"exclude": { "tags": ["${word}"] }}`, encoding));
  await expect(loadSettings(settings)).rejects.toThrow(/^Line 2 of .* is neither UTF-8 nor Western European text/);
  expect(await envFrom(iconv.encode(`# ${word}\nA=1\n`, encoding))).toEqual({ A: "1" });
});

test("Windows-1252 letters that happen to be valid UTF-8 keep their meaning", async () => {
  const carts = saved(iconv.encode('["„Spaß“", "thé"]', "windows-1252"));
  expect(await readCarts(carts)).toEqual([["„Spaß“", "thé"]]);
});

describe(".env", () => {
  test.each(['A="one"', "A='one'", "A=“one”", "A=‘one’", 'A=" one "', "export A=one", "A=one # a note"])(
    "%s gives the bare value",
    async (line) => {
      expect(await envFrom(line)).toEqual({ A: "one" });
    },
  );

  test("a line that PowerShell appended is read", async () => {
    expect(await envFrom(joined("A=1\r\n", Buffer.from("B=2\r\n", "utf16le")))).toEqual({ A: "1", B: "2" });
  });

  test("the environment wins, unless its value is empty", async () => {
    expect(await envFrom("A=file\nB=file\n", { A: "set", B: "" })).toEqual({ A: "set", B: "file" });
  });

  test("a folder of that name is passed over", async () => {
    mkdirSync(join(enterNewFolder(), ".env"));
    const env = {};
    await loadEnvFile(env);
    expect(env).toEqual({});
  });
});

describe("a carts file", () => {
  test("ids are trimmed, and their accents composed", async () => {
    expect(await readCarts(saved('[" 77 ", "the\u0301"]'))).toEqual([["77", "thé"]]);
  });

  test("an id of 19 digits keeps them all, even as a number", async () => {
    expect(await readCarts(saved('[9123456789012345677, "a 9123456789012345678"]'))).toEqual([
      ["9123456789012345677", "a 9123456789012345678"],
    ]);
  });

  test.each(['[["1"], ["2"]]', '["1",]', "[12345678901234567890]", "1, 2"])(
    "%s is refused by its line",
    async (line) => {
      await expect(readCarts(saved(`["1"]\n\n${line}\n`))).rejects.toThrow(/^Line 3 of .* is not a cart/);
    },
  );
});
