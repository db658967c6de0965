import { createRequire } from "node:module";
import { UserError } from "../../support/errors.ts";
import { splitWords, withoutAccents } from "./words.ts";

// `require` loads one small file in a fraction of the time that `import` takes through tsx.
const require = createRequire(import.meta.url);

/** The languages that have stems and stop words, by ISO 639-1 code. */
const LANGUAGES: Record<string, string> = {
  en: "english",
  ar: "arabic",
  bg: "bulgarian",
  da: "danish",
  de: "german",
  el: "greek",
  es: "spanish",
  fi: "finnish",
  fr: "french",
  ga: "irish",
  hi: "indian",
  hu: "hungarian",
  hy: "armenian",
  id: "indonesian",
  it: "italian",
  lt: "lithuanian",
  ne: "nepali",
  nl: "dutch",
  no: "norwegian",
  pt: "portuguese",
  ro: "romanian",
  ru: "russian",
  sr: "serbian",
  sv: "swedish",
  ta: "tamil",
  tr: "turkish",
  uk: "ukrainian",
};
const NO_LANGUAGE = "none";
const LEAST_EVIDENCE = 3;
const ENGLISH_HEAD_START = 1.5;

/** The term that a word counts as, or "" for a stop word. */
export type TermOf = (word: string) => string;

const stopWordsOf = (language: string): Set<string> => new Set(require(`@orama/stopwords/${language}`).stopwords);

export function languageNamed(typed: string): string {
  const name = typed.trim().toLowerCase();
  const code = name.split(/[-_]/)[0];
  if (Object.hasOwn(LANGUAGES, code)) return LANGUAGES[code];
  if (name === NO_LANGUAGE || Object.values(LANGUAGES).includes(name)) return name;
  throw new UserError(
    `The setting similarity.language is "${typed}", which has no stemmer.`,
    `Use "${NO_LANGUAGE}" to match whole words, or one of ${Object.keys(LANGUAGES).sort().join(", ")}.`,
  );
}

/** The language whose stop words the texts use most. Short titles hold few, so English wins a close call. */
export function detectLanguage(texts: string[]): string {
  const counts = new Map<string, number>();
  for (const word of texts.flatMap(splitWords)) if (word.length > 1) counts.set(word, (counts.get(word) ?? 0) + 1);
  let best = { language: "english", evidence: LEAST_EVIDENCE };
  for (const language of Object.values(LANGUAGES)) {
    let evidence = 0;
    for (const word of stopWordsOf(language)) evidence += Math.sqrt(counts.get(word) ?? 0);
    if (language === "english") evidence *= ENGLISH_HEAD_START;
    if (evidence > best.evidence) best = { language, evidence };
  }
  return best.language;
}

export function termsIn(language: string): TermOf {
  if (language === NO_LANGUAGE) return withoutAccents;
  const stopWords = stopWordsOf(language);
  const stem: (word: string) => string = require(`@orama/stemmers/${language}`).stemmer;
  return (word: string): string => {
    if (stopWords.has(word)) return "";
    // "dog's" and "l'eau": the longer side is the word.
    const bare = word.split("'").reduce((longest, side) => (side.length > longest.length ? side : longest));
    if (/\d/.test(bare)) return bare.replace(",", ".");
    return withoutAccents(stem(bare) || bare);
  };
}
