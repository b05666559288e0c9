import { linearTable } from '../model/moment.ts';
import type { Moment, Sweep, Volume } from '../model/scan.ts';
import { Airflow } from './airflow.ts';
import { ALL_RAIN, meltingInBeam } from './melting.ts';
import { propagated } from './propagation.ts';
import { shareOver } from './obstacles.ts';
import { ECHO_ABOVE_SOURCE_M } from './rain-field.ts';
import type { RainField } from './rain-field.ts';
import { gaussian, seededRandom } from './random.ts';
import type { Random } from './random.ts';
import type { Radar, Scene } from './scene.ts';

const RADIANS = Math.PI / 180;
const REFRACTED_EARTH_M = (4 / 3) * 6_371_000;
/** The two-way pattern's standard deviation, as a share of the one-way half-power width. */
const SIGMA_PER_WIDTH = 1 / (4 * Math.sqrt(Math.LN2));
/** The share of each sweep's time that the antenna takes to reach the next elevation. */
const CLIMB_SHARE = 0.08;
const INSECT_SCALE_HEIGHT_M = 900;
const RHOHV = { rain: 0.99, insects: 0.5 };
const DB_PER_LOG = 10 / Math.LN10;
const NOISE_SAMPLES = 1 << 16;

interface GateGeometry {
  heightM: number;
  distanceM: number;
  /** Of the beam against the local horizontal. */
  cosine: number;
  sine: number;
  /** Half the beam's spread, up and sideways. */
  upM: number;
  sidewaysM: number;
  insectEcho: number;
  weakestDbz: number;
}

/** The gates up to the echo's top, on a straight ray over a refracted earth. */
function gateGeometry(radar: Radar, elevationDeg: number, topM: number): GateGeometry[] {
  const sigmaRad = radar.beamWidthDeg * RADIANS * SIGMA_PER_WIDTH;
  // The antenna turns through one ray while it listens, which widens the beam sideways.
  const smearRad = (2 * Math.PI) / radar.rays / Math.sqrt(12);
  const gates = Array.from({ length: radar.gates }, (_, gate): GateGeometry => {
    const rangeM = (gate + 0.5) * radar.gateSpacingM;
    const outM = rangeM * Math.cos(elevationDeg * RADIANS);
    const upM = REFRACTED_EARTH_M + rangeM * Math.sin(elevationDeg * RADIANS);
    const arcRad = Math.atan2(outM, upM);
    const heightM = Math.hypot(outM, upM) - REFRACTED_EARTH_M;
    return {
      heightM,
      distanceM: arcRad * REFRACTED_EARTH_M,
      cosine: Math.cos(elevationDeg * RADIANS + arcRad),
      sine: Math.sin(elevationDeg * RADIANS + arcRad),
      upM: outM * sigmaRad,
      sidewaysM: Math.hypot(rangeM * sigmaRad, outM * smearRad),
      insectEcho:
        10 ** ((radar.clearAirDbz ?? -Infinity) / 10) * Math.exp(-((heightM / INSECT_SCALE_HEIGHT_M) ** 2)),
      weakestDbz: radar.sensitivityDbz + 20 * Math.log10(rangeM / 1000),
    };
  });
  return gates.filter((gate) => gate.heightM < topM);
}

/** Codes 1 to 254 carry values; 0 is no echo. */
function emptyMoment(radar: Radar, gates: number, quantity: string, gain: number, offset: number): Moment {
  const { rays, gateSpacingM } = radar;
  const table = linearTable({ bits: 8, gain, offset, noEchoCodes: [0], unknownCodes: [255] });
  return {
    quantity,
    gates,
    firstGateM: gateSpacingM / 2,
    gateSpacingM,
    codes: new Uint8Array(rays * gates),
    table,
  };
}

function code(value: number): number {
  return value < 1 ? 1 : value > 254 ? 254 : (value + 0.5) | 0;
}

interface Instrument {
  scene: Scene;
  field: RainField;
  airflow: Airflow;
  random: Random;
  /** Unit Gaussian noise; each ray reads a stretch from a place of its own. */
  noise: Float32Array;
}

function scanSweep(
  { scene, field, airflow, random, noise }: Instrument,
  elevationDeg: number,
  startS: number,
): Sweep {
  const { radar, motion } = scene;
  const { rays, nyquistMs, noiseDb, noiseMs, obstacle } = radar;
  const shadowDb = obstacle
    ? -DB_PER_LOG * Math.log(shareOver(obstacle, elevationDeg, radar.beamWidthDeg * SIGMA_PER_WIDTH))
    : 0;
  const gates = gateGeometry(radar, elevationDeg, scene.source.heightM + ECHO_ABOVE_SOURCE_M);
  const { freezingLevelM } = scene;
  const melting = gates.map(({ heightM, upM }) =>
    freezingLevelM === undefined ? ALL_RAIN : meltingInBeam(freezingLevelM - heightM, upM),
  );
  const velocityGain = nyquistMs / 126;
  const reflectivity = emptyMoment(radar, gates.length, 'DBZH', 0.5, -32);
  const velocity = emptyMoment(radar, gates.length, 'VRADH', velocityGain, -128 * velocityGain);
  const correlation = emptyMoment(radar, gates.length, 'RHOHV', 1 / 254, 0);
  const turnS = ((1 - CLIMB_SHARE) * radar.cycleS) / radar.elevationsDeg.length;
  const firstRay = Math.floor(random() * rays);
  const azimuthsDeg = Float32Array.from({ length: rays }, (_, ray) => ((ray + 0.5) * 360) / rays);
  const rayTimesS = azimuthsDeg.map((_, ray) => ((((ray - firstRay + rays) % rays) + 0.5) * turnS) / rays);

  for (let ray = 0; ray < rays; ray++) {
    const timeS = startS + rayTimesS[ray];
    const east = Math.sin(azimuthsDeg[ray] * RADIANS);
    const north = Math.cos(azimuthsDeg[ray] * RADIANS);
    const shadowM =
      obstacle && azimuthsDeg[ray] >= obstacle.fromDeg && azimuthsDeg[ray] < obstacle.toDeg
        ? obstacle.distanceM
        : Infinity;
    const noiseAt = Math.floor(random() * (noise.length - 3 * gates.length));
    for (let gate = 0; gate < gates.length; gate++) {
      const { heightM, distanceM, cosine, sine, upM, sidewaysM, insectEcho, weakestDbz } = gates[gate];
      const xM = distanceM * east - motion.uMs * timeS;
      const yM = distanceM * north - motion.vMs * timeS;
      // Four points, one standard deviation out each way, have the spread of a Gaussian beam.
      field.echo = field.echoTimesFall = 0;
      const melt = melting[gate];
      let upperEcho = 0;
      if (field.isNearRain(xM, yM)) {
        field.addEcho(xM + sidewaysM * north, yM - sidewaysM * east, heightM + upM, timeS);
        field.addEcho(xM - sidewaysM * north, yM + sidewaysM * east, heightM + upM, timeS);
        upperEcho = (melt.echo * field.echo) / 4;
        field.addEcho(xM + sidewaysM * north, yM - sidewaysM * east, heightM - upM, timeS);
        field.addEcho(xM - sidewaysM * north, yM + sidewaysM * east, heightM - upM, timeS);
      }
      const rainEcho = (melt.echo * field.echo) / 4;
      const echo = rainEcho + insectEcho;
      if (echo < 1e-4) continue;
      const insectShare = insectEcho / echo;
      // Insects are few to a gate, so all that they return is rougher than rain.
      const roughness = 1 + 1.5 * insectShare;
      const lossDb = distanceM > shadowM ? shadowDb : 0;
      const dbz = DB_PER_LOG * Math.log(echo) - lossDb + noiseDb * roughness * noise[noiseAt + 3 * gate];
      if (dbz < weakestDbz) continue;

      const air = airflow.at(xM, yM, heightM + (upM * (2 * upperEcho - rainEcho)) / echo);
      const upwardMs = insectShare * air.wMs - (melt.echo * melt.speed * field.echoTimesFall) / 4 / echo;
      const radialMs =
        (air.uMs * east + air.vMs * north) * cosine +
        upwardMs * sine +
        noiseMs * roughness * noise[noiseAt + 3 * gate + 1];
      const foldedMs = radialMs - 2 * nyquistMs * Math.round(radialMs / (2 * nyquistMs));
      const rhohv = RHOHV.rain - melt.rhohvLoss + insectShare * (RHOHV.insects - RHOHV.rain);
      const at = ray * gates.length + gate;
      reflectivity.codes[at] = code(2 * (dbz + 32));
      velocity.codes[at] = code(128 + foldedMs / velocityGain);
      correlation.codes[at] = code(254 * (rhohv + 0.25 * (1 - rhohv) * noise[noiseAt + 3 * gate + 2]));
    }
  }
  const moments = { reflectivity, velocity, correlation };
  return {
    elevationDeg,
    startMs: scene.startMs + startS * 1000,
    azimuthsDeg,
    rayTimesS,
    timed: true,
    nyquistMs,
    moments,
  };
}

export function scanVolumes(scene: Scene, field: RainField): Volume[] {
  const { site, elevationsDeg, cycleS, beamWidthDeg, propagation, sensitivityDbz } = scene.radar;
  const random = seededRandom(scene.seed);
  const noise = Float32Array.from({ length: NOISE_SAMPLES }, () => gaussian(random));
  const instrument = { scene, field, airflow: new Airflow(scene.wind), random, noise };
  return Array.from({ length: scene.volumes }, (_, volume): Volume => {
    const sweeps = elevationsDeg
      .map((elevationDeg, index) =>
        scanSweep(instrument, elevationDeg, Math.round((volume + index / elevationsDeg.length) * cycleS)),
      )
      .sort((a, b) => a.elevationDeg - b.elevationDeg);
    const timeMs = sweeps[0].startMs;
    const clear: Volume = {
      kind: 'volume',
      site,
      timeMs,
      format: 'Simulation',
      warnings: [],
      simulated: true,
      beamWidthDeg,
      sweeps,
    };
    return propagation ? propagated(clear, propagation, sensitivityDbz, scene.seed + volume) : clear;
  });
}
