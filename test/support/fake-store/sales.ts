// A line may have a `price` for one unit, `discounts` (each for the whole line), a `title`, and `ordered` units if some
// were refunded. An order may have the shop's `currency` at the time, and `paidIn: { currency, rate }`.

function moneyBag(amount, order, shop) {
  const shopMoney = { amount: String(amount), currencyCode: order.currency ?? shop.currency };
  const { currency = shopMoney.currencyCode, rate = 1 } = order.paidIn ?? {};
  return { shopMoney, presentmentMoney: { amount: (amount * rate).toFixed(2), currencyCode: currency } };
}

/** An order's amounts, as the API's fields. */
export const orderAmounts = (order, shop) => ({ currencyCode: order.currency ?? shop.currency });

/** A line's amounts, as the API's fields. */
export function lineAmounts(line, order, shop) {
  const product = shop.products.get(String(line.product));
  const title = line.title ?? product?.title ?? "Tip";
  return {
    title,
    name: title,
    quantity: line.ordered ?? Math.max(1, line.quantity),
    requiresShipping: line.needsShipping ?? product?.needsShipping ?? false,
    originalUnitPriceSet: () => moneyBag(line.price ?? product?.price ?? 2, order, shop),
    discountAllocations: () =>
      (line.discounts ?? []).map((amount) => ({ allocatedAmountSet: moneyBag(amount, order, shop) })),
  };
}
