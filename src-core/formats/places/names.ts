import { askFor } from '../../model/reader-options.ts';
import { HEADING, wordsOf } from '../tables/text/headings.ts';
import { quoted, someOf, stemOf, tidyName } from '../tables/text/reading.ts';
import type { Reading } from '../tables/text/reading.ts';
import type { Feature } from './layer.ts';

const LIKELIEST_FIRST = [
  /^(name|namn|navn|naam|nom|nombre)$/,
  /name/,
  HEADING.name,
  /catch|basin|shed|gebiet/,
  HEADING.id,
];

function nameField(features: Feature[], reading: Reading): string | undefined {
  const fields = [...new Set(features.flatMap(({ attributes }) => [...attributes.keys()]))].sort();
  const typed = reading.options.nameField;
  if (typed) {
    const chosen =
      fields.find((field) => field === typed) ?? fields.find((field) => wordsOf(field) === wordsOf(typed));
    if (!chosen)
      throw askFor(
        'nameField',
        `it has no field ${quoted(typed)}${fields.length ? `, only ${someOf(fields)}` : ''}`,
      );
    return chosen;
  }
  const variety = (field: string): number =>
    new Set(features.map(({ attributes }) => attributes.get(field)).filter(Boolean)).size;
  const candidates = LIKELIEST_FIRST.flatMap((pattern) =>
    fields
      .filter(
        (field) =>
          pattern.test(wordsOf(field)) &&
          !HEADING.lat.test(wordsOf(field)) &&
          !HEADING.lon.test(wordsOf(field)),
      )
      .sort((a, b) => variety(b) - variety(a)),
  );
  return candidates.find((field) => variety(field) > 0);
}

/** From the attribute that the user chose or that reads most like a name, or else from the file's name. */
export function featureNames(features: Feature[], reading: Reading): string[] {
  const field = nameField(features, reading);
  return features.map(({ attributes }, index) => {
    const own = field === undefined ? '' : tidyName(attributes.get(field) ?? '');
    return own || `${stemOf(reading.file)}${features.length > 1 ? ` ${index + 1}` : ''}`;
  });
}
