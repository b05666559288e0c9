import { FORMATS } from '../../src-core/formats/intake/registry.ts';
import type { ReadOptions } from '../../src-core/formats/format.ts';
import { unpackValues } from '../../src-core/model/moment.ts';
import type { GridScan, Moment, NamedBytes, Volume } from '../../src-core/model/scan.ts';

export const formatOfFile = (file: NamedBytes) => FORMATS.find((format) => format.sniff(file.bytes))!;

const read = (file: NamedBytes, site: ReadOptions['site'] = null) => formatOfFile(file).read(file, { site });

export const readVolumes = read as (file: NamedBytes, site?: ReadOptions['site']) => Promise<Volume[]>;
export const readGrids = read as (file: NamedBytes, site?: ReadOptions['site']) => Promise<GridScan[]>;

/** To three decimals, for comparing with values written out by hand. */
export function rounded(values: Moment | ArrayLike<number> | undefined): number[] {
  const plain = values && 'codes' in values ? unpackValues(values) : (values ?? []);
  return Array.from(plain, (value) => Math.round(value * 1000) / 1000 + 0);
}
