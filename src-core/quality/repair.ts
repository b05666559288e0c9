// Turns the verdicts on a layer's cells into new gates.

import { inWorkspace } from '../kernels/workspace.ts';
import { kernelGates } from '../model/moment.ts';
import { ECHO_CLASSES } from '../model/products.ts';
import type { Moment } from '../model/scan.ts';
import { codebookOf, writable } from './codebook.ts';
import type { Layer } from './layer.ts';

const LEAST_RISE_DEG = 0.35;

/** Clear air and speckle turn dry. `removed` holds the class of each gate that was replaced. Null where all is kept. */
export function repair(layer: Layer, layers: Layer[]): { reflectivity: Moment; removed: Uint8Array } | null {
  const { sweep } = layer;
  const classes = layer.classes.view();
  if (!ECHO_CLASSES.some((name, verdict) => name !== 'kept' && classes.includes(verdict))) return null;
  const higher = layers.filter((other) => other.sweep.elevationDeg >= sweep.elevationDeg + LEAST_RISE_DEG);
  const moment = writable(layer.reflectivity);
  const codebook = codebookOf(moment.table);
  return inWorkspace((space) => {
    const [codes, removed] = [space.hold(moment.codes), space.bytes(moment.codes.length)];
    space.run('repair', {
      layer: layer.cells,
      azimuthsDeg: sweep.azimuthsDeg,
      higher: higher.map(({ cells }) => cells),
      higherCount: higher.length,
      out: {
        ...kernelGates(sweep, moment, moment.table),
        codes,
        codebook: { ...codebook, count: codebook.sorted.length },
        removed,
      },
    });
    return { reflectivity: { ...moment, codes: codes.copy() }, removed: removed.copy() };
  });
}
