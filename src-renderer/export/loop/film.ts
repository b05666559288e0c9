/** Takes a loop's pictures one by one, and keeps only what it has encoded. */
export interface Film {
  add(picture: CanvasRenderingContext2D, beats: number): Promise<void>;
  /** The size so far. */
  byteLength(): number;
  finish(): Promise<Uint8Array>;
  /** Frees the encoder, whether finished or not. */
  close?(): void;
}

export interface FilmSetup {
  beatsPerS: number;
  /** `#rrggbb`: those that carry meaning, and must come out exactly. */
  keyColours: string[];
}
