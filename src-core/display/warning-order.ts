/** What can make a whole map wrong, the worst first. */
const GRAVE = [
  /NOT corrected|went uncorrected|No wind can be had/,
  /ground clutter|malfunction/,
  /velocity[ -]sign/,
  /missing from the total|no usable scan|is left out\. What no other radar|volume is partial|No cell was observed/,
  /names no (unit|projection|coordinate)|move the rain twice/,
  /freezing level|Snow reaches|Evaporation takes|drift may be wrong|radars differ/,
];

function rank(warning: string): number {
  const index = GRAVE.findIndex((pattern) => pattern.test(warning));
  return index < 0 ? GRAVE.length : index;
}

/** Warnings arise in the order of the work, which puts remarks on a file's format above all the rest. */
export function gravestFirst(warnings: Iterable<string>): string[] {
  return [...new Set(warnings)].sort((a, b) => rank(a) - rank(b));
}
