// A Rainbow 5 file is an XML header followed by binary blobs, each inside a BLOB tag.

import { XMLParser } from 'fast-xml-parser';
import { InputError } from '../../../model/errors.ts';
import { unpackDeflate } from '../../containers/codecs.ts';

const MAX_HEADER_BYTES = 4 * 1024 ** 2;
const MAX_TAG_BYTES = 200;
const END_OF_HEADER = /<!-- END XML -->|<BLOB /;
const QT_LENGTH_BYTES = 4;

type Parsed = string | { [name: string]: Parsed[] | string | undefined };

/** An XML element. Rainbow's versions disagree on what is an attribute and what a child, so `text` finds either. */
export class XmlElement {
  readonly #members: Exclude<Parsed, string>;

  constructor(parsed: Parsed = '') {
    this.#members = typeof parsed === 'string' ? { '#text': parsed } : parsed;
  }

  children(name: string): XmlElement[] {
    const found = this.#members[name];
    return Array.isArray(found) ? found.map((child) => new XmlElement(child)) : [];
  }

  child(name: string): XmlElement {
    return this.children(name).at(0) ?? new XmlElement();
  }

  text(name: string): string | undefined {
    const found = this.#members[`@_${name}`] ?? this.child(name).#members['#text'];
    return (typeof found === 'string' && found.replace(/\p{Cc}+/gu, ' ').trim()) || undefined;
  }

  number(name: string): number | undefined {
    const value = Number(this.text(name));
    return Number.isFinite(value) ? value : undefined;
  }
}

/** One character for each byte, so that positions carry over. */
function byteText(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes);
}

export function rootName(bytes: Uint8Array): string | undefined {
  const start = new TextDecoder().decode(bytes.subarray(0, 400));
  return /^\s*(?:<\?xml[^>]*>\s*)?<(volume|product)\s[^>]*\bversion="5\./.exec(start)?.[1];
}

function parseHeader(bytes: Uint8Array): XmlElement {
  const parser = new XMLParser({
    ignoreAttributes: false,
    parseTagValue: false,
    processEntities: false,
    isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
  });
  try {
    return new XmlElement(parser.parse(new TextDecoder().decode(bytes)) as Parsed);
  } catch {
    throw new InputError('it is a Rainbow file whose XML header is damaged');
  }
}

interface Blob {
  bytes: Uint8Array;
  packed: boolean;
}

/** Steps over each blob by its stated size, since its bytes may look like a tag. */
function findBlobs(bytes: Uint8Array, from: number): Map<number, Blob> {
  const blobs = new Map<number, Blob>();
  for (let at = from; at < bytes.length;) {
    const tag = /<BLOB ([^>]*)>\r?\n/.exec(byteText(bytes.subarray(at, at + MAX_TAG_BYTES)));
    const [id, size] = ['blobid', 'size'].map((name) =>
      Number(new RegExp(`${name}="(\\d+)"`).exec(tag?.[1] ?? '')?.[1]),
    );
    if (!tag || Number.isNaN(id + size)) break;
    const start = at + tag.index + tag[0].length;
    at = start + size;
    blobs.set(id, { bytes: bytes.subarray(start, at), packed: tag[1].includes('compression="qt"') });
  }
  return blobs;
}

export class RainbowDocument {
  readonly root: XmlElement;
  readonly #blobs: Map<number, Blob>;

  constructor(bytes: Uint8Array) {
    const end = byteText(bytes.subarray(0, MAX_HEADER_BYTES)).search(END_OF_HEADER);
    if (end < 0) throw new InputError('it is a Rainbow file that is cut off in its XML header');
    this.root = parseHeader(bytes.subarray(0, end)).child(rootName(bytes) ?? 'volume');
    this.#blobs = findBlobs(bytes, end);
  }

  /** The `count` big-endian values of the blob that an element names; null where it is cut off or damaged. */
  values(element: XmlElement, count: number): Uint8Array | Uint16Array | null {
    const blob = this.#blobs.get(element.number('blobid') ?? NaN);
    const depth = element.number('depth');
    if (!blob || (depth !== 8 && depth !== 16)) return null;
    const length = (count * depth) / 8;
    const bytes = blob.packed ? unpackExactly(blob.bytes, length) : blob.bytes.slice();
    if (bytes?.length !== length) return null;
    return depth === 8 ? bytes : new Uint16Array(count).map((_, i) => (bytes[2 * i] << 8) | bytes[2 * i + 1]);
  }
}

/** Qt's compression puts the unpacked length in front of a zlib stream. */
function unpackExactly(packed: Uint8Array, length: number): Uint8Array | null {
  if (packed.length <= QT_LENGTH_BYTES) return null;
  if (new DataView(packed.buffer, packed.byteOffset).getUint32(0) !== length) return null;
  const { bytes, ending } = unpackDeflate(packed.subarray(QT_LENGTH_BYTES), 'zlib', length);
  return ending === 'whole' ? bytes : null;
}
