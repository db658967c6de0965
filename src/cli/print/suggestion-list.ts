import type { ExplainedSuggestion } from "../../core/reasons.ts";

export function describeSuggestions(suggestions: ExplainedSuggestion[]): string {
  if (suggestions.length === 0) return "  Nothing to suggest.";
  const width = Math.min(48, Math.max(...suggestions.map(({ title }) => title.length)));
  return suggestions.map(({ title, reason }, at) => `  ${at + 1}. ${title.padEnd(width)}  ${reason}`).join("\n");
}
