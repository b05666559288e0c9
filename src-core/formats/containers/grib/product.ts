// Section 4: what a field is, where in the vertical, and when.

import type { Section } from './section.ts';

/** By code table 4.4. Months and longer have no fixed length. */
const UNIT_S: Record<number, number | undefined> = {
  0: 60,
  1: 3600,
  2: 86_400,
  10: 10_800,
  11: 21_600,
  12: 43_200,
  13: 1,
};
/** Templates up to this one start alike. */
const LAST_PLAIN_TEMPLATE = 15;
/** By template, the octet that holds the end of a period. */
const PERIOD_OCTET: Record<number, number | undefined> = { 8: 35, 11: 38, 12: 37 };
const MEMBER_TEMPLATES = [1, 11];

export interface GribProduct {
  /** By code table 4.0: 0 is one moment, 8 a period, and 1 and 11 the same of an ensemble's member. */
  template: number;
  /** By code tables 4.1 and 4.2, within the discipline. */
  category: number;
  parameter: number;
  /** The moment, or the end of the period. NaN where the template is not understood. */
  validMs: number;
  /** `type` is by code table 4.5: 100 is a pressure in Pa, 102 metres above the sea, 103 above the ground. */
  level?: { type: number; value: number; isLayer: boolean };
  member?: number;
}

export function productOf(section: Section, referenceMs: number): GribProduct {
  const template = section.unsigned(8, 2);
  const named = { template, category: section.unsigned(10), parameter: section.unsigned(11) };
  if (template > LAST_PLAIN_TEMPLATE) return { ...named, validMs: NaN };
  const leadMs = 1000 * (UNIT_S[section.unsigned(18)] ?? NaN) * section.signed(19, 4);
  const octet = PERIOD_OCTET[template];
  return {
    ...named,
    validMs: octet ? section.timeMs(octet) : referenceMs + leadMs,
    level: { type: section.unsigned(23), value: section.scaled(24), isLayer: section.unsigned(29) !== 255 },
    ...(MEMBER_TEMPLATES.includes(template) && { member: section.unsigned(36) }),
  };
}
