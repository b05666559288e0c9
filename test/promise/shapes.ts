// What a program can rely on, as a flat list: each name, and the types that it was seen to have.

export type Shapes = Record<string, string[]>;

export function note(shapes: Shapes, name: string, ...types: string[]) {
  shapes[name] = [...new Set([...(shapes[name] ?? []), ...types])].sort();
}

/** Every field within a value. A null has no type, and a list's items share one name. */
export function noteValue(shapes: Shapes, name: string, value: unknown) {
  if (value === null || value === undefined) return note(shapes, name);
  note(shapes, name, value.constructor.name);
  if (Array.isArray(value)) for (const item of value) noteValue(shapes, `${name}[]`, item);
  else if (value.constructor === Object) {
    for (const [key, item] of Object.entries(value)) noteValue(shapes, `${name}.${key}`, item);
  }
}

export interface Schema {
  type?: string;
  const?: string;
  enum?: string[];
  required?: string[];
  properties?: Record<string, Schema>;
  propertyNames?: Schema;
  items?: Schema;
  oneOf?: Schema[];
  anyOf?: Schema[];
}

/** Every field and choice that a JSON Schema accepts. What an object needs is part of its type. */
export function noteSchema(shapes: Shapes, name: string, schema: Schema) {
  const { type, required = [], properties = {}, items } = schema;
  for (const variant of schema.oneOf ?? schema.anyOf ?? []) {
    const kind = variant.properties?.kind;
    for (const label of kind ? (kind.enum ?? [kind.const]) : [variant.type ?? 'one of']) {
      noteSchema(shapes, `${name}(${label})`, variant);
    }
  }
  if (type) note(shapes, name, type, ...required.map((key) => `needs ${key}`));
  for (const choice of schema.enum ?? schema.propertyNames?.enum ?? []) note(shapes, `${name}=${choice}`);
  for (const [key, field] of Object.entries(properties)) noteSchema(shapes, `${name}.${key}`, field);
  if (items) noteSchema(shapes, `${name}[]`, items);
}

/** What has gone or changed its type. A list of words may be empty, as warnings are when all is well. */
export function breaks(recorded: Shapes, current: Shapes) {
  return Object.entries(recorded).flatMap(([name, was]) => {
    const now = current[name];
    if (!now) return name.endsWith('[]') && was.join() === 'String' ? [] : [`${name} is gone`];
    const isKept = was.length === 0 || (now.length > 0 && now.every((type) => was.includes(type)));
    return isKept ? [] : [`${name} was ${was.join(', ')}, and is ${now.join(', ') || 'null'}`];
  });
}
