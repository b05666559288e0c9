import type { Scene } from '../fall/scene.ts';
import { cellPosition, siteFrame } from '../geo/placement.ts';
import { ramp } from '../model/ramp.ts';
import type { SectionLine } from '../model/section.ts';
import { gridCells } from '../rain/polar-cells.ts';
import { boxSum } from '../wind/image.ts';
import type { Offset } from './cut.ts';
import type { Trail } from './streaks.ts';

const HALF_LENGTH_M = 20_000;
const SHOWER_RADIUS_M = 2000;

/** Close to the radar the beams miss a storm's top, and far out they are too wide to show its shape. */
const clarityAt = (rangeM: number): number =>
  (0.05 + ramp(rangeM, 10_000, 30_000)) * 0.02 ** ramp(rangeM, 50_000, 150_000);

/** Through heavy rain that the radar sees well, along its lean, and from west to east. */
export function defaultLine({ aloft, analysis }: Scene, trailAt: (at: Offset) => Trail | null): SectionLine {
  const { grid, rateMmH } = aloft;
  const { ring, ringM, cellM } = gridCells(grid, analysis.site);
  const values = rateMmH.map((rate) => rate || 0);
  boxSum({ width: grid.columns, height: grid.rows, values }, Math.ceil(SHOWER_RADIUS_M / cellM));
  let best = { score: 0, cell: (grid.rows >> 1) * grid.columns + (grid.columns >> 1) };
  values.forEach((sum, cell) => {
    const score = rateMmH[cell] > 0 ? sum * clarityAt(ring[cell] * ringM) : 0;
    if (score > best.score) best = { score, cell };
  });
  const frame = siteFrame(analysis.site);
  const middle = frame.toXy(
    cellPosition(grid, best.cell % grid.columns, Math.floor(best.cell / grid.columns)),
  );
  const points = trailAt(middle)?.points ?? [];
  const [top, foot] = [points.at(0), points.at(-1)];
  const angleRad = (top && foot && Math.atan((foot.northM - top.northM) / (foot.eastM - top.eastM))) || 0;
  const [from, to] = [-HALF_LENGTH_M, HALF_LENGTH_M].map((alongM) =>
    frame.toLatLon(middle[0] + alongM * Math.cos(angleRad), middle[1] + alongM * Math.sin(angleRad)),
  );
  return { from, to };
}
