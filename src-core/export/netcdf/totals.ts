// A series of totals as one file under the CF conventions.

import type { Field, Grid } from '../../model/grid.ts';
import { TOTAL_PRODUCTS } from '../../model/products.ts';
import type { TotalProduct } from '../../model/products.ts';
import type { TimeWindow } from '../../model/totals.ts';
import { NO_DATA } from '../geotiff.ts';
import { planeOf, writeGrid, writeTimes } from './coordinates.ts';
import { NetcdfFile } from './file.ts';
import type { Attributes, ByteStore } from './file.ts';

export interface TotalStep {
  /** One for each of the series' products. */
  layers: Field[];
  /** The share of a whole step for which any cell was observed. */
  observed: number;
}

export interface TotalSeries {
  grid: Grid;
  /** The first is what the file is about. */
  products: TotalProduct[];
  steps: TimeWindow[];
  attributes: Attributes;
  /** Asked for in order, one at a time. */
  step(index: number): Promise<TotalStep>;
  /** Those that are known only after the last step. */
  closingAttributes(): Attributes;
}

const DEPTH = 'lwe_thickness_of_precipitation_amount';
const CF_UNITS = { mm: 'mm', 'mm/h': 'mm h-1', fraction: '1' };

const greatest = (span: string): Attributes => ({
  standard_name: DEPTH,
  cell_methods: `time: maximum (of running sums over ${span})`,
});

const MEANINGS: Record<TotalProduct, Attributes> = {
  surface: { standard_name: DEPTH, cell_methods: 'time: sum' },
  aloft: { standard_name: DEPTH, cell_methods: 'time: sum' },
  difference: { cell_methods: 'time: sum' },
  coverage: {
    long_name: 'Share of the time within the bounds that was observed',
    cell_methods: 'time: mean',
  },
  quality: { cell_methods: 'time: mean' },
  'peak-rate': { standard_name: 'lwe_precipitation_rate', cell_methods: 'time: maximum' },
  'max-15min': greatest('15 minutes'),
  'max-1h': greatest('1 hour'),
  'max-3h': greatest('3 hours'),
  'max-6h': greatest('6 hours'),
  'max-24h': greatest('24 hours'),
};

const STEP_COVERAGE = {
  long_name: 'Share of a whole step that was observed',
  units: '1',
  comment:
    'At the cell that was observed longest. Under 1 in a gap, and for a first or last step that is cut short',
};

const variableOf = (product: TotalProduct): string =>
  product === 'aloft' ? 'uncorrected' : product.replace('-', '_');

function attributesOf(product: TotalProduct, isMain: boolean): Attributes {
  const { label, unit } = TOTAL_PRODUCTS[product];
  return {
    _FillValue: Float32Array.of(NO_DATA),
    long_name: label,
    units: CF_UNITS[unit],
    ...MEANINGS[product],
    // A program that seeks the rain by its standard name must not find the uncorrected total instead.
    ...(!isMain && { standard_name: undefined }),
    ancillary_variables: product === 'coverage' ? 'step_coverage' : 'coverage step_coverage',
  };
}

export function writeNetcdfTotals(store: ByteStore, series: TotalSeries): Promise<void> {
  const { grid, products, steps } = series;
  const [rows, columns] = planeOf(grid);
  const lengths = { time: steps.length, bnds: 2, [rows]: grid.rows, [columns]: grid.columns };
  return NetcdfFile.write(store, lengths, async (file) => {
    file.describe({ Conventions: 'CF-1.8', ...series.attributes });
    writeTimes(file, steps);
    const onGrid = writeGrid(file, grid);
    for (const [order, product] of products.entries()) {
      const attributes = { ...attributesOf(product, order === 0), ...onGrid };
      file.define(variableOf(product), { dimensions: ['time', rows, columns], type: 'float', attributes });
    }
    file.define('step_coverage', { dimensions: ['time'], type: 'float', attributes: STEP_COVERAGE });
    const observed = new Float32Array(steps.length);
    for (const index of steps.keys()) {
      const step = await series.step(index);
      for (const [order, product] of products.entries()) {
        const filled = step.layers[order].map((value) => (Number.isFinite(value) ? value : NO_DATA));
        file.put(variableOf(product), filled, index);
      }
      observed[index] = step.observed;
    }
    file.put('step_coverage', observed);
    file.describe(series.closingAttributes());
  });
}
