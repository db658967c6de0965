export interface Variant {
  /** Option values joined by " / ", or "Default Title". */
  title: string;
  sku?: string;
}

/** A field that is left out is unknown, and unknown never means "unavailable". */
export interface Product {
  id: string;
  title: string;
  handle?: string;
  /** Plain text or HTML. */
  description?: string;
  type?: string;
  category?: string;
  vendor?: string;
  tags?: string[];
  /** The cheapest variant's price, in whole units of the shop's currency. */
  price?: number;
  compareAtPrice?: number;
  imageUrl?: string;
  /** A draft, archived, unlisted, or not on the online store. */
  hidden?: boolean;
  soldOut?: boolean;
  giftCard?: boolean;
  /** False for a service or a download: nothing of it is shipped. */
  needsShipping?: boolean;
  /** Its order lines nearly always carry a property that the shopper filled in, such as a name or a photo. */
  personalised?: boolean;
  variants?: Variant[];
}
