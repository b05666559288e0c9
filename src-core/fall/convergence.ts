import type { Field } from '../model/grid.ts';
import { latticeField, latticeSlopes, mapNodes } from '../model/lattice.ts';
import { toGridAxes } from './node-vectors.ts';
import type { Scene } from './scene.ts';
import { windsAloft } from './wind-field.ts';

/** Of the wind's departures across the map at the data's height, per second; unknown where there are none to go by. */
export function convergencePerS(scene: Scene): Field {
  const { placement, winds, aloft } = scene;
  const local = windsAloft(scene).departure;
  const speed = toGridAxes(scene, local);
  const nodes = mapNodes(placement.lattice, (_column, _row, node) => {
    const retrieved = winds.variation.length > 0 && (local.east[node] !== 0 || local.north[node] !== 0);
    if (!scene.departures && !retrieved) return NaN;
    return (
      -latticeSlopes(placement.lattice, speed.columns, node)[0] -
      latticeSlopes(placement.lattice, speed.rows, node)[1]
    );
  });
  return latticeField(placement.lattice, nodes, aloft.grid);
}
