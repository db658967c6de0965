import type { OtherFormat } from "./format.ts";

/** These would pass for a table of orders, and so are tried first. */
export const LOOK_ALIKES: OtherFormat[] = [
  {
    title: "Etsy's list of orders, which does not name their items",
    needs: [["Sale Date"], ["Number of Items"], ["Order Net", "Order Value"]],
    cure: 'In Etsy, download the CSV type "Order Items".',
  },
];

export const OTHER_FORMATS: OtherFormat[] = [
  { title: "Shopify's transaction history", needs: [["Kind"], ["Gateway"]] },
  {
    title: "a Shopify Payments report",
    needs: [
      ["Payout Status", "Payout Date"],
      ["Fee", "Fees"],
    ],
  },
  { title: "a customers export", needs: [["First Name"], ["Last Name"], ["Total Orders"]] },
  {
    title: "Square's list of transactions",
    needs: [["Transaction ID", "Card Entry Methods"], ["Total Collected"]],
    cure: 'In Square, export the "Items Detail CSV".',
  },
];
