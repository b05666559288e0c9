import { afterEach, expect, test, vi } from 'vitest';
import { decodeText } from '../../../../src-core/formats/tables/text/decode.ts';
import { startReading } from '../../../../src-core/formats/tables/text/reading.ts';

/** As Node 22.16 has it. */
class HastyDecoder extends TextDecoder {
  override decode(bytes = new Uint8Array(), options?: { stream?: boolean }) {
    const isHasty = this.encoding === 'windows-1252' && !options?.stream;
    return isHasty ? Buffer.from(bytes).toString('latin1') : super.decode(bytes, options);
  }
}

afterEach(() => void vi.unstubAllGlobals());

test.each([undefined, 'cp1252', 'latin1'])('windows-1252 keeps its own letters, named as %s', (encoding) => {
  const bytes = Buffer.from('\x8akofja Loka, V\x9cuil, 5 \x80', 'latin1');
  for (const decoder of [TextDecoder, HastyDecoder]) {
    vi.stubGlobal('TextDecoder', decoder);
    const reading = startReading('rain.csv', { encoding }, { warnings: [], assumptions: [] });
    expect(decodeText(bytes, reading)).toBe('Škofja Loka, Vœuil, 5 €');
  }
});
