import { InputError } from './errors.ts';

export type Parser<T> = (text: string) => T;

/** y = a x^b */
export interface PowerLaw {
  a: number;
  b: number;
}

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

export function isNumber(text: string): boolean {
  return DECIMAL.test(text.trim());
}

export function numberIn(min: number, max: number, what: string): Parser<number> {
  return (text) => {
    const value = isNumber(text) ? Number(text) : NaN;
    if (!(value >= min && value <= max))
      throw new InputError(`expected ${what} from ${min} to ${max}, not "${text}"`);
    return value;
  };
}

export function oneOf<const T extends string>(choices: readonly T[]): Parser<T> {
  return (text) => {
    const choice = choices.find((candidate) => candidate === text.toLowerCase());
    if (!choice) throw new InputError(`expected one of ${choices.join(', ')}, not "${text}"`);
    return choice;
  };
}

export function numberList(text: string, form: string, parsers: Parser<number>[]): number[] {
  const parts = text.split(',');
  if (parts.length !== parsers.length) throw new InputError(`expected ${form}, not "${text}"`);
  return parts.map((part, index) => parsers[index](part.trim()));
}

/** `300 1.4`, `300;1.4` and `Z = 300 R^1.4` become `300,1.4`. */
function coefficients(text: string): string {
  const match = /^(?:[a-z]+\s*=\s*)?([\d.]+)(?:\s*[*×·]?\s*R\s*(?:\^|\*\*)?\s*|\s*;\s*|\s+)([\d.]+)$/i.exec(
    text,
  );
  return match ? `${match[1]},${match[2]}` : text;
}

export function powerLaw(
  presets: Record<string, string>,
  a: Parser<number>,
  b: Parser<number>,
): Parser<PowerLaw> {
  return (text) => {
    const name = text.toLowerCase();
    const form = `A,B or one of ${Object.keys(presets).join(', ')}`;
    const values = numberList(Object.hasOwn(presets, name) ? presets[name] : coefficients(text), form, [
      a,
      b,
    ]);
    return { a: values[0], b: values[1] };
  };
}

export function epsgCode(text: string): number {
  const match = /^(?:EPSG:)?(\d{4,6})$/i.exec(text);
  if (!match) throw new InputError(`expected a code such as EPSG:32633, not "${text}"`);
  return Number(match[1]);
}
