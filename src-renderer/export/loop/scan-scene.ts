import type { Notes } from '../../../src-core/model/errors.ts';
import type { Storm } from '../../../src-main/api/contract.ts';
import { api } from '../../api/client.ts';
import { driftMark, windMark } from '../../map/marks/motion.ts';
import { namePlaces, placesMark } from '../../map/marks/places.ts';
import type { Scene } from '../../map/scene.ts';
import { placesOnGrid } from '../../places/place-geometry.ts';
import { shownTilt } from '../../scan/scan-choices.svelte.ts';
import { isUncorrected, productsFor, scanHint, scanLayer, scanTitle } from '../../scan/scan-layer.ts';
import { library } from '../../state/library.svelte.ts';
import { preferences } from '../../state/preferences.svelte.ts';
import { session } from '../../state/session.svelte.ts';
import { stormBadges, stormRadar } from '../../storms/storm-scene.ts';
import { timeText, windowText } from '../../units/times.ts';

/** What the Scan view would show at that scan, less the chosen spot. It bypasses the view's cache, which a loop would flush. */
export async function scanScene(storm: Storm, scanId: number): Promise<{ scene: Scene; notes?: Notes }> {
  const [choice, { windArrows, driftArrows }] = [session.scanProduct, preferences];
  const answer = await api.scanLayers({ scanId, products: productsFor(choice), tilt: shownTilt(storm) });
  const arrows = windArrows || driftArrows ? await api.scanArrows({ scanId }) : [];
  const places = preferences.places ? placesOnGrid(library.places, answer.grid) : [];
  const { timeMs, period } = answer.scan;
  const mean = period && windowText({ fromMs: Date.parse(period.from), toMs: Date.parse(period.to) });
  const scene = {
    title: scanTitle(choice, answer),
    subtitle: mean ? `Mean of ${mean}` : timeText(timeMs),
    hint: scanHint(choice, answer),
    badges: stormBadges(storm, answer.report, isUncorrected(answer) && 'Not corrected for drift'),
    raster: scanLayer(answer, choice),
    radar: stormRadar(storm),
    marks: [
      placesMark(places, null),
      ...(windArrows ? [windMark(arrows)] : []),
      ...(driftArrows ? [driftMark(arrows)] : []),
    ],
    keepClear: namePlaces(places),
  };
  return { scene, notes: answer.report };
}
