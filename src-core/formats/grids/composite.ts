// The steps that the readers of national composites share.

import type { Field } from '../../model/grid.ts';
import type { GridScan } from '../../model/scan.ts';
import type { TimeWindow } from '../../model/totals.ts';
import type { Outline } from '../format.ts';
import type { ChosenCells } from './chosen-area.ts';
import { meanRate, settleRain } from './rain.ts';

export const COLUMN_MAXIMUM = 'The image holds the greatest value of each column, which overstates the rain.';

/** Reflectivity or a rate at a moment, or a depth over a period. */
export type Content = { unit: 'dBZ' | 'mm/h'; timeMs: number } | ({ unit: 'mm' } & TimeWindow);

export interface Composite {
  outline(): Outline;
  /** Takes over the chosen cells' values: north up, in the content's unit, and NaN where unknown. */
  scanOf(values: Field, warnings?: string[], heightM?: number | null): GridScan;
}

export function composite(
  format: string,
  { placed }: Pick<ChosenCells, 'placed'>,
  content: Content,
): Composite {
  const { perHour, ...when } =
    content.unit === 'mm' ? meanRate(content.fromMs, content.toMs) : { timeMs: content.timeMs, perHour: 1 };
  return {
    outline: () => ({ kind: 'whole', format, site: placed.site, gridded: true, ...when }),
    scanOf(values, given = [], heightM = null) {
      const quantity = content.unit === 'dBZ' ? 'dBZ' : 'mm/h';
      const warnings = [...given];
      for (let cell = 0; perHour !== 1 && cell < values.length; cell++) values[cell] *= perHour;
      settleRain(values, quantity, warnings);
      return { kind: 'grid', format, ...placed, ...when, quantity, levels: [{ heightM, values }], warnings };
    },
  };
}
