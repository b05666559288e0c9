import type { Storm, StoredScan } from '../../src-main/api/contract.ts';
import type { Scene } from '../map/scene.ts';
import { stormBadges, stormRadar } from '../storms/storm-scene.ts';
import { timeText, windowText } from '../units/times.ts';
import type { ScanLayers } from './scan-cache.ts';
import { isUncorrected, scanHint, scanTitle } from './scan-layer.ts';
import type { ScanChoice } from './scan-layer.ts';

const whenText = ({ timeMs, period }: StoredScan): string =>
  period
    ? `Mean of ${windowText({ fromMs: Date.parse(period.from), toMs: Date.parse(period.to) })}`
    : timeText(timeMs);

/** What a scan's map says of itself, on screen and in a loop. */
export function scanCaption(
  storm: Storm,
  choice: ScanChoice,
  answer: ScanLayers | undefined,
): Pick<Scene, 'title' | 'subtitle' | 'hint' | 'badges' | 'radar'> {
  return {
    title: scanTitle(choice, answer),
    subtitle: answer ? whenText(answer.scan) : storm.name,
    hint: scanHint(choice, answer),
    badges: stormBadges(storm, answer?.report, isUncorrected(answer) && 'Not corrected for drift'),
    radar: stormRadar(storm),
  };
}
