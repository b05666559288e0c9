import { READER_OPTIONS } from '../../src-core/model/reader-options.ts';
import { SETTING_FIELDS, SETTING_KEYS, settingFlag } from '../../src-core/model/settings.ts';
import type { MethodName, SettingKey } from '../../src-core/model/settings.ts';

const FIELD_BY_FLAG = new Map<string, { label: string; form: string; choices?: readonly string[] }>([
  ...SETTING_KEYS.map((key) => [settingFlag(key), SETTING_FIELDS[key]] as const),
  ...Object.values(READER_OPTIONS).map((field) => [field.flag, field] as const),
]);

const FLAG = /(?<![\w-])--[a-z-]+/g;

/** A text that starts with a file's name keeps it as it is. */
export function capitalised(text: string): string {
  if (/^\S*(\.\w|[_\d])/.test(text)) return text;
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Messages name command-line flags; the window names the fields of its forms instead. */
export function inWindowWords(text: string): string {
  const timed = text.replace(/\b(\d{4}-\d\d-\d\d)T(\d\d:\d\d):\d\dZ(?![\w]|\.\w)/g, '$1 $2 UTC');
  return timed.replace(
    /(?<![\w-])(--[a-z-]+)( \w[\w,|/:;.-]*\w| \w)?/g,
    (whole, flag: string, next: string = '') => {
      const field = FIELD_BY_FLAG.get(flag);
      if (!field) return whole;
      if (field.choices?.includes(next.trim())) return `“${field.label}: ${capitalised(next.trim())}”`;
      const isForm = next.trim() === field.form || /^ [A-Z,]{1,16}$/.test(next);
      return `“${field.label}”${isForm ? '' : next}`;
    },
  );
}

/** The settings whose flags the messages name. */
export function settingsNamed(texts: string[]): SettingKey[] {
  const flags = new Set(texts.flatMap((text) => text.match(FLAG) ?? []));
  return SETTING_KEYS.filter((key) => flags.has(settingFlag(key)));
}

export const METHOD_LABELS: Record<MethodName, string> = {
  none: 'Uncorrected',
  paper: 'Paper method',
  full: 'Full correction',
};

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
