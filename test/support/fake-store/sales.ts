/** An order's amounts, as the API's fields. */
export const orderAmounts = () => ({});

/** A line's amounts, as the API's fields. */
export const lineAmounts = () => ({});
