import { parseSettings } from '../../src-core/model/settings.ts';
import { analyse, learn, neighbourIndices, windReport } from '../../src-core/pipeline.ts';
import type { ScanAnalysis } from '../../src-core/pipeline.ts';
import { realVolumes } from './real-scans.ts';

const settings = parseSettings();
const analysed = new Map<string, ScanAnalysis[]>();

/** Of the volumes in a real file or folder, made once. */
export async function realAnalyses(relative: string) {
  if (!analysed.has(relative))
    analysed.set(
      relative,
      (await realVolumes(relative)).map((volume) => analyse(volume, settings)),
    );
  return analysed.get(relative)!;
}

/** Each scan's wind, with what is learned from them all. */
export function seriesWinds(series: ScanAnalysis[]) {
  const knowledge = learn(series);
  const timesMs = series.map(({ timeMs }) => timeMs);
  return series.map((own, index) =>
    windReport(
      own,
      neighbourIndices(timesMs, index).map((other) => series[other]),
      settings,
      {},
      knowledge,
    ),
  );
}
