// The lasting shadows in a radar's lowest beams, from the echo alone.

import type { Lesson } from '../model/correction.ts';
import { SECTORS, turned } from '../quality/cells.ts';
import { SAME_ELEVATION_DEG } from '../rain/polar-to-grid.ts';
import { BAND_EDGES_M } from './sector-levels.ts';
import type { SectorLevels } from './sector-levels.ts';
import { byBandAndSector, FEWEST_SCANS } from './shadow-bands.ts';
import { deficitsDb, shadowsByDepth } from './shadow-depths.ts';
import type { Stack } from './shadow-depths.ts';
import { shadowsByEdges } from './shadow-edges.ts';

/** Its arrays run by degree of azimuth. */
export interface BeamShadows {
  elevationDeg: number;
  /** 0 where no shadow was found. */
  lossDb: Float32Array;
  /** The ground range at which it starts. */
  fromM: Float32Array;
  /** `[band][sector]`: how far the beam reads under those above it. Terrain's shadows are checked against this. */
  deficitsDb: Float32Array[];
}

export interface Shadows {
  /** Those that held rain. */
  scanCount: number;
  /** Lowest first. */
  beams: BeamShadows[];
}

/** Edges measure a loss better than the beams above do, but miss what a gentle flank adds to it. */
const EDGES_MISS_DB = 3;
const AMPLE_SCANS = 8;
const MOST_LISTED = 4;

export const isAt = (elevationDeg: number) => (beam: { elevationDeg: number }) =>
  Math.abs(beam.elevationDeg - elevationDeg) < SAME_ELEVATION_DEG;

function beamShadows(scans: SectorLevels[][], elevationDeg: number): BeamShadows {
  const stacks = scans.flatMap((beams) => {
    const own = beams.findIndex(isAt(elevationDeg));
    return own < 0 ? [] : [beams.slice(own) as Stack];
  });
  const deficits = stacks.map(deficitsDb);
  const [byEdges, byDepth] = [shadowsByEdges(stacks.map(([beam]) => beam)), shadowsByDepth(deficits)];
  const [lossDb, fromM] = [new Float32Array(SECTORS), new Float32Array(SECTORS)];
  for (let sector = 0; sector < SECTORS; sector++) {
    const [edged, deep] = [byEdges[sector], byDepth[sector]];
    const shadow = edged && !(deep && deep.lossDb > edged.lossDb + EDGES_MISS_DB) ? edged : deep;
    if (!shadow) continue;
    lossDb[sector] = shadow.lossDb;
    fromM[sector] = shadow.band > 0 ? BAND_EDGES_M[shadow.band] : 0;
  }
  const typical = byBandAndSector(deficits, (scan, band, sector) => scan[band][sector], 1);
  return { elevationDeg, lossDb, fromM, deficitsDb: typical };
}

export function learnShadows(evidence: readonly { sectors?: SectorLevels[] }[]): Shadows {
  const scans = evidence.flatMap(({ sectors }) => (sectors?.length ? [sectors] : []));
  const elevationsDeg = scans
    .flat()
    .filter(({ elevationDeg }, index, all) => all.findIndex(isAt(elevationDeg)) === index)
    .map(({ elevationDeg }) => elevationDeg)
    .sort((a, b) => a - b);
  return { scanCount: scans.length, beams: elevationsDeg.map((deg) => beamShadows(scans, deg)) };
}

/** Those that lose most first. */
function wedgeTexts({ lossDb }: BeamShadows): string[] {
  const wedges = [...lossDb.keys()]
    .filter((sector) => lossDb[sector] > 0 && lossDb[turned(sector, -1)] === 0)
    .map((first) => {
      const inside: number[] = [];
      for (let sector = first; lossDb[sector] > 0; sector = turned(sector, 1)) inside.push(lossDb[sector]);
      const text = `${first} to ${turned(first, inside.length)}° (up to ${Math.round(Math.max(...inside))} dB)`;
      return { text, sumDb: inside.reduce((sum, db) => sum + db) };
    });
  return wedges.sort((a, b) => b.sumDb - a.sumDb).map(({ text }) => text);
}

export function shadowsLesson({ scanCount, beams }: Shadows): Lesson {
  const subject = 'Blocked beams';
  if (scanCount < FEWEST_SCANS) return { subject, finding: 'Too few scans with rain to tell', strength: 0 };
  const texts = wedgeTexts(beams[0]);
  const more = texts.length > MOST_LISTED ? `, and ${texts.length - MOST_LISTED} more` : '';
  const rainy = beams[0].lossDb.filter((_, sector) =>
    beams[0].deficitsDb.some((ring) => !Number.isNaN(ring[sector])),
  );
  const lasting = Math.min(1, scanCount / AMPLE_SCANS);
  return texts.length > 0
    ? {
        subject,
        finding: `The lowest is shadowed at ${texts.slice(0, MOST_LISTED).join(', ')}${more}`,
        strength: lasting,
      }
    : { subject, finding: 'No shadow shows where it rained', strength: (lasting * rainy.length) / SECTORS };
}
