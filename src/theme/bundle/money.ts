/** Liquid writes 1,234,567.00 for us. The groups are what follows the 1, the separator of thousands, and any decimals. */
const SAMPLE = /1(\D*)2(\D*)34(\D*)567(?:([.,])(0+))?/;

/** Writes an amount in subunits as the sample is written, with its symbol, separators, decimals and markup. */
export function formatLike(sample: string, subunits: number): string {
  return sample.replace(
    SAMPLE,
    (_, afterMillions: string, afterLakhs: string, separator: string, point: string = "", zeros: string = "") => {
      // Rounded as a whole number, since a half of a decimal fraction can fall on the wrong side.
      const rounded = zeros ? subunits : Math.round(subunits / 100) * 100;
      const [whole, decimals = ""] = (rounded / 100).toFixed(zeros.length).split(".");
      const groups = afterLakhs && !afterMillions ? /\B(?=(\d\d)*\d{3}$)/g : /\B(?=(\d{3})+$)/g;
      return whole.replace(groups, separator) + point + decimals;
    },
  );
}
