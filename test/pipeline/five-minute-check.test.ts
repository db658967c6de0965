// The check in docs/store-setup.md, which must fail when the drawer shows only its fallback.
import { expect, test } from "vitest";
import { drawerFor } from "../support/drawer.ts";
import { gid, setUpStore } from "../support/fake-store/index.ts";

test("the check tells the ranking from the best sellers", async () => {
  const { store, succeed } = await setUpStore();
  const [A, B, C] = ["11", "12", "13"];
  for (const [at, title] of ["Kettle", "Filter", "Mug"].entries()) store.addProduct({ id: 11 + at, title });
  for (const lines of [[A, B], [A, B], [C], [C], [C], [C]]) store.addOrder(lines);

  expect(await succeed("backfill")).toMatchObject({ orders: { counted: 6 }, topPairs: [{ ids: [A, B], orders: 2 }] });
  expect((await succeed("suggest", A)).suggestions.map(({ id }) => id)).toEqual([B, C]);
  expect(drawerFor(store, [A])).toEqual([B, C]);

  const scoresOfZero = { version: 1, base: 50, adjust: { [B]: -2000 } };
  store.setMetafield({ ownerId: gid("Product", A), key: "bought_together_model", value: JSON.stringify(scoresOfZero) });
  expect(drawerFor(store, [A])).toEqual([C, B]);
});
