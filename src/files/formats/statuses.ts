// Status words, as `columnKey`s.
import type { OrderState } from "../../core/shared/counting-rule.ts";
import { columnKey } from "./format.ts";

const meaning = (state: OrderState, words: string): Record<string, OrderState> =>
  Object.fromEntries(words.split(/\s+/).map((word) => [word, state]));

/** The same two as the counting rule skips in the API's orders. */
export const SHOPIFY_STATUSES: Record<string, OrderState> = { refunded: "refunded", voided: "voided" };

/** What shop systems call an order that was not bought in the end. One that was never paid counts as voided. */
export const COMMON_STATUSES: Record<string, OrderState> = {
  ...meaning(
    "refunded",
    `refunded refund fullyrefunded fullrefund returned return chargeback chargedback reversed
     erstattet rückerstattet zurückerstattet remboursé remboursée reembolsado rimborsato terugbetaald`,
  ),
  ...meaning(
    "voided",
    `voided void failed failure paymentfailed paymenterror declined denied rejected expired unpaid notpaid
     pendingpayment wcpending zahlungausstehend attentepaiement pendientedepago pagamentopendente
     draft autodraft checkoutdraft incomplete abandoned abandonedcart abandonedcheckout cart shoppingbasket
     shoppingcart quote fehlgeschlagen échoué échouée fallido falhado malsucedido fallito mislukt`,
  ),
  ...meaning(
    "cancelled",
    `cancelled canceled cancel trash trashed deleted fraud fraudulent spam
     storniert abgebrochen annulé annulée cancelado cancelada annullato geannuleerd`,
  ),
  test: "test",
};

/** Words that are known to count. Any other counts too, with a warning. */
export const COUNTING_STATUS =
  /^(wc|order|payment)?(part|awaiting|pending|process|complet|paid|ship|deliver|fulfill|unfulfill|unshipped|onhold|authori|approved|confirm|succe|invoiced|open|closed|new|active|archived|ready|dispatch|sent|captured|settled|done|ok|sold|placed|received|manualverif|intransit|picked|notrefunded|notreturned|abgeschlossen|inbearbeitung|terminé|encours|concluído|voltooid)/;

/** Where a reason starts, as in "Cancelled by customer" and "Refunded (full)". */
const REASON = / (by|to|due|for|after|before|-|–) |[(:,]/;
const FILLER = /\b(wc|order|item|payment|auto|fully|customer|buyer|seller|admin)\b/g;

/** What a status cell says of an order that does not count, however it is worded. */
export function stateOfStatus(statuses: Record<string, OrderState>, cell: string): OrderState | undefined {
  const wording = cell.toLowerCase().replaceAll("_", " ");
  const gist = /\bpart/.test(wording) ? "" : wording.split(REASON)[0].replace(FILLER, "");
  const known = [wording, gist].map(columnKey).find((word) => Object.hasOwn(statuses, word));
  return known === undefined ? undefined : statuses[known];
}
