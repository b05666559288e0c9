import type { Crs, Field } from '../../../model/grid.ts';
import type { Layout } from '../layout.ts';

/** One file of an elevation model, as far as the file itself tells. */
export interface RawTile {
  layout: Layout;
  crs: Crs | null;
  /** Metres in one unit of height. */
  unitM: number | null;
  /** North up, and NaN in voids. */
  values: Field;
}
