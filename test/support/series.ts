// One radar's scans through the pipeline, each with what its hour has learned, as the services do it.

import type { Volume } from '../../src-core/model/scan.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import {
  analyse,
  correct,
  learn,
  neighbourIndices,
  observe,
  seriesIndices,
} from '../../src-core/pipeline.ts';
import type { Knowledge } from '../../src-core/pipeline.ts';

/** Learns once, and then observes or corrects under any settings. */
export function learnedSeries(volumes: Volume[]) {
  const analyses = volumes.map((volume) => analyse(volume, parseSettings()));
  const timesMs = volumes.map(({ timeMs }) => timeMs);
  const bySpan = new Map<string, Knowledge>();
  const knowledge = volumes.map((_, index) => {
    const span = seriesIndices(timesMs, index);
    if (!bySpan.has(span.join())) bySpan.set(span.join(), learn(span.map((other) => analyses[other])));
    return bySpan.get(span.join())!;
  });
  const observations = (text: SettingsText) =>
    volumes.map((volume, index) => observe(volume, parseSettings(text), analyses[index], knowledge[index]));
  const corrections = (text: SettingsText) =>
    observations(text).map((observation, index) => {
      const neighbours = neighbourIndices(timesMs, index).map((other) => analyses[other]);
      const settings = parseSettings(text);
      return correct(
        { observation, neighbours, knowledge: knowledge[index], settings, ancillary: {} },
        'leave',
      );
    });
  return { knowledge, observations, corrections };
}
