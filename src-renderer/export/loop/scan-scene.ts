import type { Notes } from '../../../src-core/model/errors.ts';
import type { Storm } from '../../../src-main/api/contract.ts';
import { api } from '../../api/client.ts';
import { driftMark, windMark } from '../../map/marks/motion.ts';
import { namePlaces, placesMark } from '../../map/marks/places.ts';
import type { Scene } from '../../map/scene.ts';
import { placesOnGrid } from '../../places/place-geometry.ts';
import { scanCaption } from '../../scan/scan-caption.ts';
import { shownTilt } from '../../scan/scan-choices.svelte.ts';
import { productsFor, scanLayer } from '../../scan/scan-layer.ts';
import { library } from '../../state/library.svelte.ts';
import { preferences } from '../../state/preferences.svelte.ts';
import { session } from '../../state/session.svelte.ts';

/** What the Scan view would show at that scan, less the chosen spot. It bypasses the view's cache, which a loop would flush. */
export async function scanScene(storm: Storm, scanId: number): Promise<{ scene: Scene; notes?: Notes }> {
  const [choice, { windArrows, driftArrows }] = [session.scanProduct, preferences];
  const answer = await api.scanLayers({ scanId, products: productsFor(choice), tilt: shownTilt(storm) });
  const arrows = windArrows || driftArrows ? await api.scanArrows({ scanId }) : [];
  const places = preferences.places ? placesOnGrid(library.places, answer.grid) : [];
  const scene = {
    ...scanCaption(storm, choice, answer),
    raster: scanLayer(answer, choice),
    marks: [
      placesMark(places, null),
      ...(windArrows ? [windMark(arrows)] : []),
      ...(driftArrows ? [driftMark(arrows)] : []),
    ],
    keepClear: namePlaces(places),
  };
  return { scene, notes: answer.report };
}
