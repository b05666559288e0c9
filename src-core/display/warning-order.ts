/** Phrases of the warnings that can make a whole map wrong, the worst first. A test finds each in the source. */
export const GRAVE_PHRASES = [
  ['rain is NOT corrected', 'went uncorrected', 'No wind can be had'],
  ['looks like ground clutter', 'reports a malfunction (how/malfunc) at'],
  [
    'sign is taken as reversed',
    'sign may be reversed',
    "is probably wrong: with the file's own sign",
    'the rain is moved the wrong way',
    'is not used, though its temperature',
  ],
  [
    'missing from the total',
    'no usable scan',
    'A radar is left out',
    'shows no echo where another radar',
    'volume is partial',
    'No cell was observed',
  ],
  [
    'names no unit;',
    'names no unit, and by their size',
    'file names no projection',
    'names no coordinate system; it',
    'move the rain twice',
  ],
  [
    'freezing level is given as',
    'the radar shows snow melting',
    'Snow reaches',
    'Evaporation takes',
    'drift may be wrong',
    'radars differ',
  ],
];

function rank(warning: string): number {
  const index = GRAVE_PHRASES.findIndex((phrases) => phrases.some((phrase) => warning.includes(phrase)));
  return index < 0 ? GRAVE_PHRASES.length : index;
}

/** Warnings arise in the order of the work, which puts remarks on a file's format above all the rest. */
export function gravestFirst(warnings: Iterable<string>): string[] {
  return [...new Set(warnings)].sort((a, b) => rank(a) - rank(b));
}
