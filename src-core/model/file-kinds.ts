// What a file's name says of it, for picking files out of a folder or a drop.

/** The masks and counts that ASTER, ALOS and Copernicus ship beside their heights. */
const COMPANION = /_(num|msk|stk|edm|flm|hem|wbm)\.tiff?$/i;

export function isTerrainName(name: string): boolean {
  return /\.(tiff?|hgt|asc)(\.(gz|bz2))?$/i.test(name) && !COMPANION.test(name);
}

/** The names that no radar file has. A GeoTIFF could be rain, so it is not among them. */
const SIDE_FILES = [
  ['terrain', /\.(hgt|asc)(\.(gz|bz2|zip))?$/i],
  ['places', /\.(km[lz]|gpkg|shp|geojson)$/i],
  ['sounding', /\.buf$/i],
  ['model', /^(gfs|gdas|hrrr|nam|rap)\.t\d\dz\.(?!.*\.idx$)|(^|[^a-z])era5.*\.(nc|grib2)$/i],
] as const;

export type SideFileKind = (typeof SIDE_FILES)[number][0];

/** For each name, what it is other than radar data. Sidecars go with the file whose stem they share. */
export function sideFileKinds(names: string[]): (SideFileKind | undefined)[] {
  const own = names.map((name) => SIDE_FILES.find(([, pattern]) => pattern.test(name))?.[0]);
  const stemOf = (name: string): string => name.replace(/\.\w+$/, '').toLowerCase();
  const byStem = new Map(names.flatMap((name, index) => (own[index] ? [[stemOf(name), own[index]]] : [])));
  return names.map(
    (name, index) =>
      own[index] ?? (/\.(prj|dbf|shx|cpg)$/i.test(name) ? byStem.get(stemOf(name)) : undefined),
  );
}
