/** Lower case without accents, with full-width and typographic forms made plain. */
export function fold(text: string): string {
  return text
    .slice(0, 500)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replaceAll('ø', 'o')
    .replace(/[−–]/g, '-');
}

/** Parts camel case, but not `hPa`. */
const uncamelled = (text: string): string => text.replace(/(\p{Ll}{2}|^[uv])(\p{Lu})/gu, '$1 $2');

/** `RainMM`, `rain_mm` and `Rain (mm)` all give `rain mm`. */
export function wordsOf(text: string): string {
  const spaced = fold(uncamelled(text));
  return spaced.replace(/[^\p{L}\p{N}]+/gu, ' ').trim();
}

/** Matches text from `wordsOf` that holds one of these space-separated words, each of them a pattern. */
export function anyWord(words: string): RegExp {
  return new RegExp(`(?:^| )(?:${words.trim().split(/\s+/).join('|')})(?: |$)`);
}

const TIME_WORDS = `time times date datetime timestamp stamp epoch utc gmt valid yyyymmdd\\w* aaaammjj\\w* jjjjmmtt\\w* hhmm obstime
  datum \\w*datum zeit uhrzeit zeitstempel zeitpunkt tid tidpunkt dato tijd fecha hora datahora heure horodatage ora aika
  年月日時? 日[時期] [時时][間间]`;

/** The headings that every kind of table shares, in the languages of the larger radar networks. */
export const HEADING = {
  time: anyWord(TIME_WORDS),
  zone: /^(time ?zone|tz|tz cd|zeitzone|tidszon|aikavyohyke|utc offset)$/,
  lat: anyWord('lat latitud[eo]? latitudine \\w*breite breitengrad breddegrad breedtegraad'),
  lon: anyWord('lon long lng longitud[eo]? longitudine (geo)?la(e)?nge langengrad lengdegrad lengtegraad'),
  x: anyWord('x xcoord\\w* easting east rechtswert ostwert xutm utmx'),
  y: anyWord('y ycoord\\w* northing north hochwert nordwert yutm utmy'),
  crs: /^(crs|epsg|srs|srid|epsg code|coordinate system)$/,
  id: anyWord('ids? stn stid sid code codigo number nummer no nr num \\w+nummer stationid wmo'),
  name: anyWord(`\\w*name \\w*namn \\w*navn naam nom nombre nome label title bezeichnung stations? stn gau?ge
    rainga(u)?ge site location place point sensor estacion \\w*estacao stazione messstelle poste \\w*asema`),
};

/** The first unit whose pattern the text holds. */
export function unitIn<T extends string>(
  text: string,
  units: readonly (readonly [T, RegExp])[],
): T | undefined {
  const spaced = fold(uncamelled(text)).replace(/[_()[\]{},]/g, ' ');
  return units.find(([, pattern]) => pattern.test(spaced.trim()))?.[0];
}
