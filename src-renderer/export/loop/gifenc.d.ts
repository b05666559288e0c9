// The part of gifenc that is used; the package has no types.

declare module 'gifenc' {
  interface FrameOptions {
    palette?: number[][];
    /** In milliseconds. */
    delay: number;
    transparent: boolean;
    transparentIndex: number;
    dispose: number;
  }
  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytesView(): Uint8Array;
  };
  export function quantize(rgba: Uint8ClampedArray, mostColours: number): number[][];
  export function nearestColorIndex(palette: number[][], rgb: number[]): number;
}
