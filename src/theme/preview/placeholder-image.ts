import { mixBits } from "../../support/random.ts";

const hueOf = (text: string): number =>
  [...text].reduce((hash, letter) => mixBits(hash + letter.charCodeAt(0)), 0) % 360;

/** A tinted tile with the title's initials, for a product whose picture is unknown. */
export function placeholderImage(title: string): string {
  const initials = [...title.matchAll(/([\p{L}\p{N}])\S*/gu)].slice(0, 2).map(([, first]) => first.toUpperCase());
  const hue = hueOf(title);
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><path d="M0 0h100v100H0z" fill="hsl(${hue} 32% 88%)"/>` +
    `<text x="50" y="50" dy=".35em" text-anchor="middle" font-family="Georgia,serif" font-size="32" fill="hsl(${hue} 28% 34%)">` +
    `${initials.join("")}</text></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
