/** Ceilings well above real radar files. Readers check them before they allocate. */
export const LIMITS = {
  fileBytes: 1024 ** 3,
  unpackedBytes: 2 * 1024 ** 3,
  archiveDepth: 4,
  archiveMembers: 50_000,
  sweepsPerVolume: 256,
  raysPerSweep: 10_000,
  gatesPerRay: 20_000,
  /** Summed over every sweep and moment of a volume. */
  gatesPerVolume: 400_000_000,
  gridCells: 25_000_000,
  /** Of a grid in a file, of which an area can be chosen. */
  storedGridCells: 200_000_000,
} as const;
