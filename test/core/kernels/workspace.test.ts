import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inWorkspace } from '../../../src-core/kernels/workspace.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import { boxSum, shrink } from '../../../src-core/wind/image.ts';
import { SEEDED } from '../../support/damage.ts';

describe('a workspace', () => {
  test('keeps what it holds while its memory grows, and while others nest in it', () => {
    inWorkspace((space) => {
      const held = space.hold(Float32Array.of(1, 2, 3));
      inWorkspace((inner) => inner.floats(40_000_000).view().fill(7));
      const zeros = space.floats(3);
      expect([...held.copy(), ...zeros.copy()]).toEqual([1, 2, 3, 0, 0, 0]);
    });
  });

  test('gives its room back, even after a fault', () => {
    const nextAddress = () => inWorkspace((space) => space.floats(1).address);
    const before = nextAddress();
    const fault = () =>
      inWorkspace((space) => {
        space.floats(1000);
        throw new Error('fault');
      });
    expect(fault).toThrow('fault');
    expect(nextAddress()).toBe(before);
  });

  test('refuses an array of the wrong type, and more than there is room for', () => {
    const values = Float64Array.of(1);
    expect(() =>
      inWorkspace((space) => space.run('boxSum', { image: { width: 1, height: 1, values }, radius: 0 })),
    ).toThrow(/Floats/);
    for (const length of [2 ** 30, NaN])
      expect(() => inWorkspace((space) => space.floats(length))).toThrow(InputError);
  });
});

const images = fc
  .tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 12 }))
  .chain(([width, height]) =>
    fc
      .array(fc.integer({ min: -9, max: 9 }), { minLength: width * height, maxLength: width * height })
      .map((values) => ({ width, height, values: Float32Array.from(values) })),
  );

describe('against plain arithmetic', () => {
  const pixelsWhere = ({ width, values }, isIn) =>
    [...values].filter((_, at) => isIn(at % width, Math.floor(at / width)));
  const sum = (values) => values.reduce((total, value) => total + value, 0);

  test('a box sums the pixels within its radius', () => {
    const property = fc.property(images, fc.nat(14), (image, radius) => {
      const expected = image.values.map((_, at) =>
        sum(
          pixelsWhere(
            image,
            (x, y) =>
              Math.abs(x - (at % image.width)) <= radius &&
              Math.abs(y - Math.floor(at / image.width)) <= radius,
          ),
        ),
      );
      boxSum(image, radius);
      expect(image.values).toEqual(expected);
    });
    fc.assert(property, SEEDED);
  });

  test('shrinking averages the known pixels of each block', () => {
    const property = fc.property(images, fc.integer({ min: 1, max: 5 }), (given, factor) => {
      const image = { ...given, values: given.values.map((value) => (value < -4 ? NaN : value)) };
      const { width, values } = shrink(image, factor);
      const expected = values.map((_, at) => {
        const block = pixelsWhere(
          image,
          (x, y) => Math.floor(y / factor) * width + Math.floor(x / factor) === at,
        );
        const known = block.filter(Number.isFinite);
        return sum(known) / known.length;
      });
      expect([...values]).toEqual([...expected]);
      expect(values).toHaveLength(Math.ceil(image.width / factor) * Math.ceil(image.height / factor));
    });
    fc.assert(property, SEEDED);
  });
});
