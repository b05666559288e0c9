// Where moved cells come down; landing.kernel.ts says how.

import { inWorkspace } from '../kernels/workspace.ts';
import type { KernelArguments, Workspace } from '../kernels/workspace.ts';
import type { Field } from '../model/grid.ts';
import { gridCells } from '../rain/polar-cells.ts';
import type { Fall } from './method.ts';
import type { Scene } from './scene.ts';

/** How far the rain of each cell moves; for dry and unknown cells, how far light rain would. */
export interface Displacement {
  columns: Float32Array;
  rows: Float32Array;
}

export interface Settled {
  field: Field;
  /** `left` is what fell off the grid or on unknown cells. */
  sums: Fall['sums'];
}

/** Lands `source` by the kernel that `land` runs, and settles which cells are known. */
export function landWith(
  scene: Scene,
  source: Field,
  land: (space: Workspace, landing: KernelArguments<'settle'>['landing']) => void,
): Settled {
  const { grid, reachM, rateMmH, masked } = scene.aloft;
  const { columns, rows } = grid;
  const cells = reachM === null ? null : gridCells(grid, scene.analysis.site);
  return inWorkspace((space) => {
    const landing = {
      columns,
      rows,
      source: space.hold(source),
      moved: space.floats(2 * source.length),
      bordered: space.floats((columns + 2) * (rows + 2)),
      sums: space.doubles(4),
    };
    land(space, landing);
    const field = space.floats(source.length);
    const rings = cells ? Math.round((reachM ?? 0) / cells.ringM) : 0;
    space.run('settle', { landing, aloftMmH: rateMmH, ringOf: cells?.ring ?? null, rings, masked, field });
    const [aloft, landed, left, evaporated] = landing.sums.view();
    return { field: field.copy(), sums: { aloft, landed, evaporated, left } };
  });
}

/** Moves each wet cell of `source` whole. */
export function landWhole(scene: Scene, source: Field, moved: Displacement): Settled {
  return landWith(scene, source, (space, landing) =>
    space.run('landWhole', { landing, movedColumns: moved.columns, movedRows: moved.rows }),
  );
}
