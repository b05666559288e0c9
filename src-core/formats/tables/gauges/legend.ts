// What a title block says of one column. What it says of the others has no bearing on the rain.

import { wordsOf } from '../text/headings.ts';
import type { Table } from '../text/table.ts';
import { titleLines } from '../text/title-block.ts';
import { ABOUT_RAIN, OTHER_WEATHER, RAIN } from './headings.ts';

/** A line such as `RH = rain in the hour (0.1 mm)`, as its heading and its text. */
function entryOn(line: string, { columns }: Table): [string, string] | null {
  const [, key, text] = /^[#\s]*([^=:#]{1,40})[=:](.*)/.exec(line) ?? [];
  return key && columns.some(({ heading }) => heading === key.trim()) ? [key.trim(), text.trim()] : null;
}

/** Each column's legend joins its label, and a code that the legend explains as a depth of rain counts as "rain". */
export function withLegends(table: Table): Table {
  const legends = new Map(
    titleLines(table)
      .map((line) => entryOn(line, table))
      .filter((entry) => entry !== null),
  );
  const columns = table.columns.map((column) => {
    const legend = legends.get(column.heading);
    const words = wordsOf(legend ?? '');
    if (!RAIN.test(words) && !RAIN.test(column.words)) return column;
    const isDepth = /mm\b|millim|inch/.test(words) && !ABOUT_RAIN.test(words) && !RAIN.test(column.words);
    return {
      ...column,
      words: isDepth ? 'rain' : column.words,
      label: `${column.label} ${legend ?? ''}`.trim(),
    };
  });
  return { ...table, columns };
}

/** The parts of the title block that speak of the rain, or of all the values, and of nothing else. */
export function titleOnRain(table: Table): string[] {
  const isOtherWeather = (text: string): boolean => OTHER_WEATHER.test(wordsOf(text));
  return titleLines(table)
    .filter((line) => !entryOn(line, table))
    .flatMap((line) =>
      isOtherWeather(line) ? line.split(/[,;\t|]/).filter((part) => RAIN.test(wordsOf(part))) : line,
    )
    .filter((text) => !isOtherWeather(text))
    .filter((text) => RAIN.test(wordsOf(text)) || /\b(values|units?|depths)\b/i.test(text));
}
