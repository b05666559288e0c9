// One moment of one sweep, as measured: a PPI.

/** What the gate over a cell holds. Outside the sweep's cover a cell has none of these, and is NaN. */
export const GATE = { measured: 0, noEcho: 1, noData: 2 } as const;
export const GATE_NAMES = ['measured', 'no echo', 'range folded or no data'] as const;
