import { expect, test } from 'vitest';
import { digestOf } from '../../../src-core/kernels/digest.ts';

// Libraries store digests, so these must never change.
test.each([
  [0, '0-1-2'],
  [7, '7-3ih3ji-6cce3i'],
  [600_003, 'cuyr-lxbo7l-rpukpc'],
])('the digest of %i bytes is what libraries hold', (length, digest) => {
  expect(digestOf(Uint8Array.from({ length }, (_, at) => (at * at) % 251))).toBe(digest);
});
