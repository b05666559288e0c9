// Beam geometry over the 4/3 earth. Heights are above the antenna.

const EARTH_RADIUS_M = (4 / 3) * 6_371_000;
export const RAD_PER_DEG = Math.PI / 180;

export function beamHeightM(rangeM: number, elevationDeg: number): number {
  const sine = Math.sin(elevationDeg * RAD_PER_DEG);
  return (
    Math.sqrt(rangeM * rangeM + EARTH_RADIUS_M * EARTH_RADIUS_M + 2 * rangeM * EARTH_RADIUS_M * sine) -
    EARTH_RADIUS_M
  );
}

export function groundRangeM(rangeM: number, elevationDeg: number): number {
  const radiusM = EARTH_RADIUS_M + beamHeightM(rangeM, elevationDeg);
  return EARTH_RADIUS_M * Math.asin((rangeM * Math.cos(elevationDeg * RAD_PER_DEG)) / radiusM);
}

/** The range along the beam to the point above a ground range; infinite where the beam never gets there. */
export function slantRangeM(groundM: number, elevationDeg: number): number {
  const arcRad = groundM / EARTH_RADIUS_M;
  const cosine = Math.cos(elevationDeg * RAD_PER_DEG + arcRad);
  return cosine > 0 ? (EARTH_RADIUS_M * Math.sin(arcRad)) / cosine : Infinity;
}

/** The elevation of the beam that passes through a point. */
export function elevationToDeg(groundM: number, heightM: number): number {
  const arcRad = groundM / EARTH_RADIUS_M;
  const radiusM = EARTH_RADIUS_M + heightM;
  return Math.atan2(radiusM * Math.cos(arcRad) - EARTH_RADIUS_M, radiusM * Math.sin(arcRad)) / RAD_PER_DEG;
}

export function heightOverGroundRangeM(groundM: number, elevationDeg: number): number {
  const rangeM = slantRangeM(groundM, elevationDeg);
  return rangeM === Infinity ? Infinity : beamHeightM(rangeM, elevationDeg);
}
