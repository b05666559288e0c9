// H.264 from the browser's own encoder, in an MP4 file.

import { createFile } from 'mp4box';
import type { Film, FilmSetup } from './film.ts';

/** Baseline profile, level 5.1. */
const CODEC = 'avc1.420033';
/** Generous, since lettering and the edges of classes blur first. */
const BITS_PER_PIXEL = 0.8;
const KEY_FRAME_EVERY_S = 4;
const TICKS_PER_BEAT = 100;
const NO_ENCODER = 'This browser cannot make the video. Save the loop as a GIF instead.';

export function mp4Film({ beatsPerS }: FilmSetup): Film {
  if (!('VideoEncoder' in window)) throw new Error(NO_ENCODER);
  const samples: { bytes: Uint8Array<ArrayBuffer>; isKey: boolean }[] = [];
  let decoding: VideoDecoderConfig | undefined;
  let size = { width: 0, height: 0 };
  let beat = 0;
  const encoder = new VideoEncoder({
    output(chunk, metadata) {
      decoding ??= metadata?.decoderConfig;
      const bytes = new Uint8Array(chunk.byteLength);
      chunk.copyTo(bytes);
      samples.push({ bytes, isKey: chunk.type === 'key' });
    },
    // A fault closes the encoder, and the next call says so.
    error: () => undefined,
  });
  return {
    async add({ canvas }, beats) {
      try {
        if (encoder.state === 'unconfigured') {
          size = { width: canvas.width, height: canvas.height };
          const bitrate = Math.round(BITS_PER_PIXEL * size.width * size.height * beatsPerS);
          encoder.configure({ codec: CODEC, ...size, bitrate, framerate: beatsPerS });
        }
        // A held picture is repeated, since some players and editors know only steady frame rates.
        for (const end = beat + beats; beat < end; beat++) {
          const frame = new VideoFrame(canvas, {
            timestamp: (1e6 * beat) / beatsPerS,
            duration: 1e6 / beatsPerS,
          });
          encoder.encode(frame, { keyFrame: beat % (KEY_FRAME_EVERY_S * beatsPerS) === 0 });
          frame.close();
          // So that pictures never pile up before a slow encoder.
          await encoder.flush();
        }
      } catch (cause) {
        throw new Error(NO_ENCODER, { cause });
      }
    },
    byteLength: () => samples.reduce((sum, { bytes }) => sum + bytes.length, 0),
    async finish() {
      // An encoder may drop frames to keep its bit rate, and scans would then be missing unseen.
      if (samples.length !== beat || !decoding?.description) throw new Error(NO_ENCODER);
      const file = createFile();
      const track = file.addTrack({
        ...size,
        brands: ['isom', 'iso6', 'avc1', 'mp41'],
        language: 'und',
        timescale: beatsPerS * TICKS_PER_BEAT,
        duration: beat * TICKS_PER_BEAT,
        avcDecoderConfigRecord: new Uint8Array(decoding.description as ArrayBuffer).buffer,
      });
      samples.forEach(({ bytes, isKey }, index) => {
        const ticks = index * TICKS_PER_BEAT;
        file.addSample(track, bytes, { duration: TICKS_PER_BEAT, dts: ticks, cts: ticks, is_sync: isKey });
      });
      return new Uint8Array(file.getBuffer().buffer);
    },
    close() {
      if (encoder.state !== 'closed') encoder.close();
    },
  };
}
