/** Leaves room for a suffix and a sidecar's extension within the usual 255 bytes. */
const STEM_BYTES = 160;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?= *(\.|$))/i;

/** The longest start of `text` that fits in `limit` bytes of UTF-8, cut between characters. */
function clipped(text: string, limit: number): string {
  const letters = [...text].slice(0, limit);
  while (new TextEncoder().encode(letters.join('')).length > limit) letters.pop();
  return letters.join('');
}

/** One file's name on Windows, macOS and Linux alike, from any text. `extension` has no dot. */
export function safeFileName(stem: string, extension: string): string {
  const plain = stem
    .toWellFormed()
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Cf}<>:"/\\|?*$`%]+/gu, '_')
    .replace(/^[ .~-]+/, '');
  const name = clipped(plain, STEM_BYTES).replace(/[ .]+$/, '');
  return `${name.replace(WINDOWS_DEVICE, '$1_') || 'untitled'}.${extension}`;
}

/** For an archive of a series' files, which are named for their own steps: from the first's start to the last's end. */
export function seriesName(names: string[]): string {
  const span = /(?<=\d{8}T\d{6}Z_)\d{8}T\d{6}Z/;
  const end = span.exec(names[names.length - 1])?.[0];
  return (end ? names[0].replace(span, end) : names[0]).replace(/\.\w+$/, '-series.zip');
}

/** Tells a map in another coordinate system from the same map in its own. */
export function nameInCrs(name: string, epsg: number | undefined): string {
  return epsg === undefined ? name : name.replace(/(?=\.\w+$)/, `_epsg${epsg}`);
}
