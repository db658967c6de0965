import { expect, test } from "vitest";
import { plainText } from "../../src/similarity/plain-text.ts";

const HUGE = "QUJD".repeat(2_500_000);

test.each([
  ["an inline image", `<img src="data:image/png;base64,${HUGE}">`, "Soft bed"],
  ["an inline image with no quotes", `<img src=data:image/png;base64,${HUGE}>`, "Soft bed"],
  ["a style sheet", `<style>${HUGE}</style>`, "Soft bed"],
  ["any other tag", `<span data-x=${HUGE}>`, "Soft"],
])("%s of 10 MB in a description adds no words", (_, markup, text) => {
  expect(plainText(`<p>Soft</p>${markup}<p>bed</p>`, 100)).toBe(text);
});
