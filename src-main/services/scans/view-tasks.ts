// Worker tasks for the views that need all of a scan's sweeps and moments.

import { greatestOf } from '../../../src-core/display/colour-scales.ts';
import type { Correction } from '../../../src-core/model/correction.ts';
import type { Grid } from '../../../src-core/model/grid.ts';
import type { MomentName } from '../../../src-core/model/scan.ts';
import type { Section, SectionChoices, SectionLine } from '../../../src-core/model/section.ts';
import { DEFAULT_RANGE_KM } from '../../../src-core/model/settings.ts';
import type { Settings } from '../../../src-core/model/settings.ts';
import type { Tilt } from '../../../src-core/model/tilts.ts';
import { tiltLayer } from '../../../src-core/rain/tilt-layer.ts';
import { cellUnder, cutAlong } from '../../../src-core/section/cut.ts';
import { crossSection } from '../../../src-core/section/section.ts';
import { pack, unpack } from '../../library/packing.ts';
import { decode } from './decode.ts';
import type { ScanFiles } from './decode.ts';
import { inputOf } from './scan-tasks.ts';
import type { ScanInputs } from './scan-tasks.ts';

/** A packed TiltLayer; null where the scan lacks the moment. */
export async function tilt(request: {
  scan: ScanFiles;
  settings: Settings;
  grid: Grid;
  moment: MomentName;
  tilt?: Tilt;
}): Promise<Uint8Array | null> {
  const { settings, moment, grid } = request;
  const scan = await decode({ ...request.scan, withWidth: moment === 'spectrumWidth' }, settings);
  const rangeM = 1000 * (settings.range ?? DEFAULT_RANGE_KM);
  const layer = scan.kind === 'volume' ? tiltLayer(scan, moment, request.tilt, grid, rangeM) : null;
  return layer && pack(layer);
}

export async function section(request: ScanInputs & SectionChoices): Promise<Section> {
  return crossSection(await decode(request.scan, request.settings), await inputOf(request), request);
}

/** Of a mosaic, from 0: the radar that counts most at the line's middle, or in the heaviest rain. NaN where none does. */
export function leadRadar({ correction, line }: { correction: Uint8Array; line?: SectionLine }): number {
  const { grid, leadRadar: leads, surfaceMmH } = unpack<Correction>(correction);
  const columns = line && cutAlong(line, line.from).columns;
  const cell = columns
    ? cellUnder(grid, columns[columns.length >> 1])?.cell
    : surfaceMmH.indexOf(greatestOf(surfaceMmH));
  return (leads?.[cell ?? -1] ?? NaN) - 1;
}
