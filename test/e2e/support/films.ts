// Loops, read back by the browser's decoders, which share no code with what wrote them.

import type { Locator, Page } from '@playwright/test';

/** Where the map starts in a picture. */
const MAP_CORNER_PX = { x: 16, y: 80 };

/** A pixel of the map on screen with this colour all round it, and no line or name over it. */
export function amidColour(map: Locator, colour: string) {
  return map.evaluate(
    (pane, wanted) => {
      const sheets = [...pane.querySelectorAll('canvas')];
      const { width, height } = sheets[1];
      const context = new OffscreenCanvas(width, height).getContext('2d')!;
      for (const sheet of sheets) context.drawImage(sheet, 0, 0, width, height);
      const { data } = context.getImageData(0, 0, width, height);
      const has = (at: number) =>
        ((data[4 * at] << 16) | (data[4 * at + 1] << 8) | data[4 * at + 2]) === wanted;
      const around = Array.from(
        { length: 49 },
        (_, index) => (index % 7) - 3 + width * (Math.floor(index / 7) - 3),
      );
      for (let at = 0; at < width * height; at++)
        if (around.every((offset) => has(at + offset))) return { x: at % width, y: Math.floor(at / width) };
      throw new Error('The map has no patch of that colour');
    },
    parseInt(colour.slice(1), 16),
  );
}

/**
 * For each frame: its delay, the colour at a point of the map, how many of the map's pixels have each of `colours`,
 * and the share of the rain on screen that it repeats exactly.
 */
export function gifFrames(page: Page, gif: Buffer, point: { x: number; y: number }, colours: string[]) {
  return page.evaluate(
    async ({ base64, point, colours, corner }) => {
      const rain = document.querySelector<HTMLCanvasElement>('canvas.rain')!;
      const { width, height } = rain;
      const screen = new Uint32Array(rain.getContext('2d')!.getImageData(0, 0, width, height).data.buffer);
      const hex = (pixel: number) =>
        `#${[0, 8, 16].map((shift) => ((pixel >> shift) & 255).toString(16).padStart(2, '0')).join('')}`;
      const data = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const decoder = new ImageDecoder({ type: 'image/gif', data });
      await decoder.tracks.ready;
      const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
      const frames = [];
      for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack!.frameCount; frameIndex++) {
        const { image } = await decoder.decode({ frameIndex });
        context.drawImage(image, -corner.x, -corner.y);
        const pixels = new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
        const tally = new Map<number, number>();
        let [wet, same] = [0, 0];
        pixels.forEach((pixel, at) => {
          tally.set(pixel, (tally.get(pixel) ?? 0) + 1);
          if (screen[at] >>> 24 === 255) [wet, same] = [wet + 1, same + Number(pixel === screen[at])];
        });
        const counts = new Map([...tally].map(([pixel, count]) => [hex(pixel), count]));
        frames.push({
          delayMs: image.duration! / 1000,
          colour: hex(pixels[point.y * width + point.x]),
          counts: colours.map((colour) => counts.get(colour) ?? 0),
          asOnScreen: same / wet,
        });
        image.close();
      }
      return frames;
    },
    { base64: gif.toString('base64'), point, colours, corner: MAP_CORNER_PX },
  );
}

/** The video's length, and the red, green and blue at a point of the map at each of these times. */
export function videoSamples(
  page: Page,
  mp4: Buffer,
  point: { x: number; y: number },
  mapWidthPx: number,
  timesS: number[],
) {
  return page.evaluate(
    async ({ base64, point, mapWidthPx, timesS, corner }) => {
      const video = Object.assign(document.createElement('video'), {
        src: `data:video/mp4;base64,${base64}`,
      });
      const heard = (name: string) =>
        new Promise((resolve, reject) => {
          video.addEventListener(name, resolve, { once: true });
          video.onerror = () => reject(new Error(video.error?.message));
        });
      await heard('loadeddata');
      const scale = video.videoWidth / (mapWidthPx + 2 * corner.x);
      const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
      const colours = [];
      for (const timeS of timesS) {
        video.currentTime = timeS;
        await heard('seeked');
        context.drawImage(video, -scale * (corner.x + point.x), -scale * (corner.y + point.y));
        colours.push([...context.getImageData(0, 0, 1, 1).data.slice(0, 3)]);
      }
      return { durationS: video.duration, colours };
    },
    { base64: mp4.toString('base64'), point, mapWidthPx, timesS, corner: MAP_CORNER_PX },
  );
}
