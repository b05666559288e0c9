import { AmbiguityError, InputError } from '../../../model/errors.ts';
import type { GaugePreview, GaugeSummary, ReadGauge } from '../../../model/gauge-preview.ts';
import type { ReaderOptionsText } from '../../../model/reader-options.ts';
import { isoTime } from '../../../model/scan.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { gaugesIn, newAttempt } from './index.ts';

function summaryOf({ startsMs, endsMs, depthsMm, ...gauge }: ReadGauge): GaugeSummary {
  const [fromMs, toMs] = [startsMs[0], endsMs[endsMs.length - 1]];
  const measuredMs = endsMs.reduce((sum, endMs, index) => sum + endMs - startsMs[index], 0);
  return {
    ...gauge,
    from: isoTime(fromMs),
    to: isoTime(toMs),
    totalMm: Number(depthsMm.reduce((sum, depthMm) => sum + depthMm).toFixed(4)),
    coverage: Number((measuredMs / (toMs - fromMs)).toPrecision(4)),
  };
}

/** As much as can be read. A fault in the files is part of the answer, beside the rows that were found. */
export async function previewGauges(
  files: NamedBytes[],
  options: ReaderOptionsText = {},
): Promise<GaugePreview> {
  const attempt = newAttempt(options);
  const { tables, notes } = attempt;
  try {
    return { gauges: (await gaugesIn(files, attempt)).map(summaryOf), tables, ...notes, fault: null };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const option = error instanceof AmbiguityError ? error.option : undefined;
    return { gauges: [], tables, ...notes, fault: { message: error.message, option } };
  }
}
