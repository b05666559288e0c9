// What a radar's scans show together that one shows poorly. It is a plain value, and depends on nothing but them.

import type { Lesson } from '../model/correction.ts';
import type { ScanAnalysis } from '../wind/analysis.ts';

export interface Knowledge {
  scanCount: number;
}

/** `evidence` is one radar's, in any order. One scan will do. */
export function learn(evidence: readonly ScanAnalysis[]): Knowledge {
  const byTime = evidence.toSorted((a, b) => a.timeMs - b.timeMs);
  return { scanCount: byTime.length };
}

/** For people. */
export function lessonsOf(knowledge: Knowledge): Lesson[] {
  const { scanCount } = knowledge;
  return [
    {
      subject: 'Evidence',
      finding: scanCount === 1 ? 'One scan' : `${scanCount} scans`,
      strength: 1 - 1 / scanCount,
    },
  ];
}
