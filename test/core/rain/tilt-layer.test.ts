import { expect, it } from 'vitest';
import { siteFrame } from '../../../src-core/geo/placement.ts';
import { DRY_DBZ } from '../../../src-core/model/products.ts';
import type { MomentName } from '../../../src-core/model/scan.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { GATE, tiltText } from '../../../src-core/model/tilts.ts';
import type { Tilt } from '../../../src-core/model/tilts.ts';
import { outputGrid } from '../../../src-core/rain/output-grid.ts';
import { tiltLayer } from '../../../src-core/rain/tilt-layer.ts';
import { cellUnder } from '../../../src-core/section/cut.ts';
import { plantedVolume } from '../../support/planted.ts';

// Echo lies in the east, at 60 dBZ plus one for each sweep in turn. Only the north-east has a velocity.
const volume = plantedVolume({
  elevationsDeg: [0.5, 4, 0.52],
  rateMmH: (eastM, _north, _height, timeS) =>
    eastM > 0 ? (10 ** (6 + Math.floor(timeS / 20) / 10) / 200) ** (1 / 1.6) : 0,
  wind: (eastM, northM) => (eastM > 0 && northM > 0 ? [10, 10] : null),
});
const grid = outputGrid(volume, parseSettings({ cell: '2000', range: '90' }));

function at(moment: MomentName, wanted: Tilt | undefined, eastKm: number, northKm: number) {
  const { values, tilt } = tiltLayer(volume, moment, wanted, grid, 90_000)!;
  const { cell } = cellUnder(grid, siteFrame(volume.site).toLatLon(1000 * eastKm, 1000 * northKm))!;
  return [Math.round(values[cell]), tilt.gates[cell], tiltText(tilt)];
}

it('takes the nearest tilt and pass, uncapped, and names it', () => {
  expect(at('reflectivity', undefined, 20, 20)).toEqual([60, GATE.measured, '0.5°']);
  expect(at('reflectivity', { elevationDeg: 3 }, 20, 20)).toEqual([61, GATE.measured, '4.0°']);
  expect(at('reflectivity', { elevationDeg: 0.5, pass: 2 }, 20, 20)).toEqual([
    62,
    GATE.measured,
    '0.5°, pass 2',
  ]);
  expect(at('reflectivity', { elevationDeg: 0.6 }, 20, 20)[0]).toBe(60);
  expect(tiltLayer(volume, 'correlation', undefined, grid, 90_000)).toBeNull();
});

it('tells a measurement, no echo, no data and no cover apart', () => {
  const gate = (moment: MomentName, ...km: [number, number]) => at(moment, undefined, ...km).slice(0, 2);
  expect(gate('velocity', 20, 20)).toEqual([14, GATE.measured]);
  expect(gate('velocity', 20, -20)).toEqual([NaN, GATE.noData]);
  expect(gate('velocity', -20, 20)).toEqual([NaN, GATE.noEcho]);
  expect(gate('reflectivity', -20, 20)).toEqual([DRY_DBZ, GATE.noEcho]);
  expect(gate('reflectivity', 80, 5)).toEqual([NaN, NaN]);
});
