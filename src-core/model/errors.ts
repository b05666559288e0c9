/** A fault that the user can mend. Its message is one plain line, shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The input leaves something open. `option` is the setting or reader option that settles it. */
export class AmbiguityError extends InputError {
  override name = 'AmbiguityError';
  readonly option: string;

  constructor(message: string, option: string) {
    super(message);
    this.option = option;
  }
}

/** For a message: the first few names, and how many more there are. */
export function firstFew(names: readonly string[], most = 5): string {
  const shown = names.slice(0, most).join(', ');
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** A file that gave no scan, and why. */
export interface Rejection {
  file: string;
  reason: string;
}

/** What a result rests on. Both lists are shown beside it and travel in its exports. */
export interface Notes {
  /** Something that may make the result wrong. */
  warnings: string[];
  /** Something taken as given for want of a measurement. */
  assumptions: string[];
}
