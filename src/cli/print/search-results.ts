import type { SearchResults } from "../../jobs/search.ts";

/** Numbered, because an answer cites products by number. */
export function describeResults({ results, currency }: SearchResults): string {
  if (results.length === 0) return "No product matches. Try other words, or fewer filters.";
  const lines = results.map(({ product: { id, title, price, soldOut, hidden } }, at) => {
    const facts = [
      id,
      price !== undefined && `${price.toFixed(2)} ${currency ?? ""}`.trim(),
      soldOut && "sold out",
      hidden && "hidden",
    ];
    return `${String(at + 1).padStart(2)}. ${title.replace(/\s+/g, " ")} (${facts.filter(Boolean).join(", ")})`;
  });
  return lines.join("\n");
}
