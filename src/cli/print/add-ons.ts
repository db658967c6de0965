import type { AddOn } from "../../core/orders/add-ons.ts";
import { SETTINGS_FILE } from "../../storage/settings-file.ts";

/** The summary's rows on add-ons, each a label and its lines. A row with nothing to say has no lines. */
export function addOnRows(addOns: AddOn[]): [label: string, lines: string[]][] {
  const leftOut = addOns.filter((addOn) => addOn.leftOut);
  const doubtful = addOns.filter((addOn) => !addOn.leftOut);
  return [
    ["Left out", describeLeftOut(leftOut)],
    ["Add-ons?", describeDoubtful(doubtful)],
  ];
}

function describeLeftOut(addOns: AddOn[]): string[] {
  if (addOns.length === 0) return [];
  return [
    ...addOns.map(sentenceOn),
    `Such an add-on is counted, but not suggested. To suggest it after all, put this in ${SETTINGS_FILE}:`,
    `{ "notAddOns": ${idsOf(addOns)} }`,
  ];
}

function describeDoubtful(addOns: AddOn[]): string[] {
  if (addOns.length === 0) return [];
  return [
    ...addOns.map(sentenceOn),
    `If shoppers do not really choose that, put this in ${SETTINGS_FILE}:`,
    `{ "exclude": { "products": ${idsOf(addOns)} } }`,
    'If they do, name it under "notAddOns", and this hint stops.',
  ];
}

const sentenceOn = ({ title, reason }: AddOn): string => `${title} ${reason}.`;

const idsOf = (addOns: AddOn[]): string => JSON.stringify(addOns.map(({ id }) => id));
