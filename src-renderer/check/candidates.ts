import type { CheckCandidate } from '../../src-core/model/correction.ts';
import type { GaugeCandidate } from '../../src-core/model/totals.ts';
import { METHOD_LABELS } from '../units/window-words.ts';

export const SWEEP_CANDIDATES: Record<CheckCandidate, { label: string; short: string }> = {
  none: { label: METHOD_LABELS.none, short: 'Uncorr.' },
  full: { label: METHOD_LABELS.full, short: 'Full' },
  paper: { label: METHOD_LABELS.paper, short: 'Paper' },
  blurred: { label: 'Control: blur alone', short: 'Blur' },
  'sweep-times': { label: 'Control: sweep timing alone', short: 'Timing' },
  'both-controls': { label: 'Control: blur and timing together', short: 'Both' },
};

export const GAUGE_CANDIDATES: Record<GaugeCandidate, string> = {
  'scans-only': 'Scans alone, no motion',
  ...METHOD_LABELS,
  adjusted: 'One gauge factor, leave-one-out',
  'adjusted-local': 'Local gauge factors, leave-one-out',
};

export const PERIODS = { '5min': '5 min', '15min': '15 min', '60min': '1 hour', storm: 'Storm' };
