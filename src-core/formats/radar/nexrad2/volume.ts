import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Sweep, Volume } from '../../../model/scan.ts';
import type { ReadOptions } from '../../format.ts';
import { gateBudget, polarVolume } from '../polar-volume.ts';
import { Cut } from './cut.ts';
import { readRadials } from './messages.ts';
import type { Preamble } from './messages.ts';
import { STATUS } from './radial.ts';
import type { Radial } from './radial.ts';
import { antennaOf, locateSite } from './site.ts';

export const FORMAT_NAME = 'NEXRAD Level II';

/** The antenna holds its planned elevation this well, and no two planned ones lie closer. */
const SAME_ELEVATION_DEG = 0.15;
const STALE_PLAN_DEG = 0.3;
const WHOLE_COVERAGE = 0.98;
const LEAST_COVERAGE = 0.03;
/** No volume takes this long, so a radial further than this from the first has a damaged time. */
const LONGEST_VOLUME_MS = 3_600_000;
const CUT_STARTS: number[] = [STATUS.cutStart, STATUS.volumeStart, STATUS.lastCutStart];

interface Gathered {
  preamble: Preamble;
  first: Radial | null;
  /** In the order scanned. */
  cuts: Cut[];
  holdsAnotherVolume: boolean;
}

function gatherCuts(pieces: Uint8Array[], options: ReadOptions): Gathered {
  const reserve = gateBudget();
  const cuts = new Map<number, Cut>();
  let first: Radial | null = null;
  let strays = 0;
  let starts = 0;
  let holdsAnotherVolume = false;
  const preamble = readRadials(pieces, options, (radial) => {
    first ??= radial;
    holdsAnotherVolume = radial.status === STATUS.volumeStart && radial.cut === 1 && cuts.size > 1;
    if (holdsAnotherVolume) return false;
    if (Math.abs(radial.timeMs - first.timeMs) > LONGEST_VOLUME_MS) {
      strays++;
      return true;
    }
    let cut = cuts.get(radial.cut);
    // A radar that restarts a cut sends it again under the same number.
    if (!cut || (radial.number === 1 && CUT_STARTS.includes(radial.status))) {
      if (++starts > LIMITS.sweepsPerVolume) {
        throw new InputError(`it holds more than the limit of ${LIMITS.sweepsPerVolume} sweeps`);
      }
      cut = new Cut(radial, reserve);
      cuts.set(radial.cut, cut);
    }
    cut.add(radial);
    return true;
  });
  const all = [...cuts.values()].sort((a, b) => a.number - b.number);
  preamble.damaged ||= strays > 0 || all.some((cut) => cut.lostRows > 0);
  return { preamble, first, cuts: all.filter((cut) => cut.coverage >= LEAST_COVERAGE), holdsAnotherVolume };
}

function elevationDeg(cut: Cut, plannedDeg: number[], earlier: Sweep[]): number {
  const measured = cut.measuredElevationDeg;
  const planned = plannedDeg[cut.number - 1];
  if (Math.abs(planned - measured) < STALE_PLAN_DEG) return planned;
  const twin = earlier.find((sweep) => Math.abs(sweep.elevationDeg - measured) < SAME_ELEVATION_DEG);
  return twin?.elevationDeg ?? measured;
}

/** The Doppler pass of a split cut keeps only its Doppler moments: its reflectivity is range folded. */
function sweepsOf(cuts: Cut[], plannedDeg: number[]): Sweep[] {
  const sweeps: Sweep[] = [];
  for (const [index, cut] of cuts.entries()) {
    const sweep = cut.sweep(elevationDeg(cut, plannedDeg, sweeps));
    const before = sweeps.at(-1);
    const { velocity, spectrumWidth } = sweep.moments;
    const repeats = before?.elevationDeg === sweep.elevationDeg && cuts[index - 1].number === cut.number - 1;
    if (velocity && repeats && !(before.moments.reflectivity && before.moments.velocity)) {
      sweep.moments = { velocity, ...(spectrumWidth && { spectrumWidth }) };
    }
    sweeps.push(sweep);
  }
  return sweeps.filter((sweep) => Object.keys(sweep.moments).length > 0);
}

function partialWarnings(whole: Cut[], { preamble, cuts, holdsAnotherVolume }: Gathered): string[] {
  const last = whole[whole.length - 1];
  // In quiet weather the radar leaves out its highest cuts (AVSET), but it still flags the last one.
  const finished = last.isLast || last.number === preamble.plannedDeg.length;
  const absent = last.number - whole.length;
  const gapped = whole.filter((cut) => cut.coverage < WHOLE_COVERAGE).length;
  const faults = [
    !finished && `it is cut off after sweep ${last.number}`,
    finished && cuts.length > whole.length && 'its last sweep is cut off',
    absent > 0 && `${absent} of its sweeps ${absent === 1 ? 'is' : 'are'} missing`,
    gapped > 0 && `${gapped} of its sweeps ${gapped === 1 ? 'has a gap' : 'have gaps'}, left unknown`,
  ].filter(Boolean);
  if (faults.length === 0 && preamble.damaged) faults.push('some of the file could not be read');
  return [
    ...(faults.length > 0 ? [`The volume is partial: ${faults.join('; ')}.`] : []),
    ...(holdsAnotherVolume ? ['A second volume starts within the file; only the first was read.'] : []),
  ];
}

/** `pieces` is one file, or a volume's real-time chunks in order. */
export function readVolume(pieces: Uint8Array[], fileName: string, options: ReadOptions): Volume {
  const gathered = gatherCuts(pieces, options);
  const { preamble, first, cuts } = gathered;
  const last = cuts.at(-1);
  const whole = last && !last.ended && last.coverage < 1 ? cuts.slice(0, -1) : cuts;
  if (!first || !whole.some((cut) => cut.coverage >= WHOLE_COVERAGE)) {
    throw new InputError(
      pieces.length > 1
        ? "these NEXRAD real-time chunks make no whole sweep; add the rest of the volume's chunks"
        : 'this NEXRAD Level II file is cut off or damaged, and holds no whole sweep',
    );
  }
  const stations = [first.station, preamble.station];
  const { site, warnings } = locateSite({ stations, recorded: first.site, fileName }, options);
  return polarVolume({
    site,
    format: FORMAT_NAME,
    ...antennaOf(site.id),
    sweeps: sweepsOf(whole, preamble.plannedDeg),
    warnings: [...warnings, ...partialWarnings(whole, gathered)],
  });
}
