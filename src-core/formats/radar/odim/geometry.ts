import { InputError } from '../../../model/errors.ts';
import type { Moment } from '../../../model/scan.ts';
import { turnDegrees, wrapDegrees } from '../polar.ts';
import type { OdimNode } from './node.ts';

/** No radar starts this far out in kilometres, or this close in metres. */
const START_UNIT_DIVIDE = 20;

/** Start and stop angles of each ray: as two arrays or, up to version 2.0, as text of "start:stop" pairs. */
function measuredEdges({ how }: OdimNode, rays: number): [ArrayLike<number>, ArrayLike<number>?] | undefined {
  const starts = how.numbers('startazA');
  if (starts?.length === rays) {
    const stops = how.numbers('stopazA');
    return [starts, stops?.length === rays ? stops : undefined];
  }
  const pairs = (how.text('azangles') ?? '').split(',').filter((pair) => pair.includes(':'));
  if (pairs.length !== rays) return undefined;
  const edges = pairs.map((pair) => pair.split(':').map(Number));
  return [edges.map((edge) => edge[0]), edges.map((edge) => edge[1])];
}

function measuredAzimuths(dataset: OdimNode, rays: number): Float32Array | undefined {
  const [starts, stops] = measuredEdges(dataset, rays) ?? [];
  if (!starts) return undefined;
  const nominalDeg = 360 / rays;
  const centres = Float32Array.from(starts, (start, ray) => {
    const widthDeg = turnDegrees(start, stops ? stops[ray] : starts[(ray + 1) % rays]);
    return wrapDegrees(start + (Math.abs(widthDeg) <= 3 * nominalDeg ? widthDeg : nominalDeg) / 2);
  });
  // Some writers fill the arrays with a constant.
  return centres.every(Number.isFinite) && new Set(centres).size > rays / 2 ? centres : undefined;
}

/** Rows run clockwise from north whatever `a1gate` says. */
export function azimuthsDeg(dataset: OdimNode, rays: number): Float32Array {
  const measured = measuredAzimuths(dataset, rays);
  if (measured) return measured;
  const [fromDeg, toDeg] = [dataset.where.number('startaz'), dataset.where.number('stopaz')];
  const sectorDeg = fromDeg === undefined || toDeg === undefined ? 0 : wrapDegrees(toDeg - fromDeg);
  const isSector = sectorDeg > 5 && sectorDeg < 355;
  const firstDeg = (isSector ? fromDeg : dataset.how.number('astart')) ?? 0;
  const stepDeg = (isSector ? sectorDeg : 360) / rays;
  return new Float32Array(rays).map((_, ray) => wrapDegrees(firstDeg + (ray + 0.5) * stepDeg));
}

/** `version` is 204 for ODIM 2.4, which moved `rstart` from kilometres to metres. */
export function gateGeometry(
  data: OdimNode,
  version: number,
  warnings: string[],
): Pick<Moment, 'firstGateM' | 'gateSpacingM'> {
  const gateSpacingM = data.where.number('rscale') ?? NaN;
  if (!(gateSpacingM >= 1 && gateSpacingM <= 20_000)) throw new InputError('it gives no valid gate spacing');
  const start = data.where.number('rstart') ?? 0;
  const inMetres = Math.abs(start) >= START_UNIT_DIVIDE;
  if (start !== 0 && inMetres !== version >= 204) {
    const unit = inMetres ? 'metres' : 'kilometres';
    warnings.push(
      `The range of the first gate, ${start}, is read as ${unit}, against the file's ODIM version.`,
    );
  }
  return { firstGateM: start * (inMetres ? 1 : 1000) + gateSpacingM / 2, gateSpacingM };
}
