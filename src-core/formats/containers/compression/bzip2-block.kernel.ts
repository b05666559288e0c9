// Decodes one bzip2 block.
// Unpacking is most of the cost of a NEXRAD volume, so each stage is shaped around its own bottleneck.

import { inside, within } from '../../../kernels/bounds.kernel';

const MAX_SYMBOLS = 258;
const MAX_BLOCK = 900_000;
const MAX_CODE_BITS = 20;
const FAST_BITS = 10;
const SYMBOLS_PER_GROUP = 50;
const LANES = 16;
const SEGMENT_BITS = 10;

// The memory map.
const CRC_TABLES: usize = 0x1000;
const ROTATIONS: usize = 0x5000;
const RECENT: usize = 0x5100;
const COUNTS: usize = 0x5400;
const LENGTHS: usize = 0x5800;
const LANE_STATE: usize = 0x5a00;
const CODE_TABLES: usize = 0x6000;
const CODE_TABLE_BYTES: usize = 0xc00;
const SEGMENTS: usize = 0xb000;
const SELECTORS: usize = 0x10000;
const BLOCK: usize = 0x20000;
const LINKS: usize = 0x100000;
const REVERSED_END: usize = 0x700000;
const LANE_OUTPUT: usize = 0x780000;
const LANE_BYTES: usize = 0xe0140;
export const INPUT: usize = 0x1600000;
export const INPUT_BYTES = 0x260000;
/** Five bytes of a block can stand for 259, so this needs 47 MB. Pages that stay untouched cost nothing. */
export const OUTPUT: usize = 0x1880000;

// The length of each region. Those that are read or written 16 bytes at a time end in padding.
const CRC_TABLES_BYTES = 16 * 1024;
const ROTATIONS_BYTES = 256;
const RECENT_BYTES = 256;
const COUNTS_BYTES = 1024;
const LENGTHS_BYTES = MAX_SYMBOLS;
const LANE_STATE_BYTES = 16 * LANES;
const SEGMENTS_BYTES = 16 * ((MAX_BLOCK >> SEGMENT_BITS) + 1);
const SELECTORS_BYTES = 1 << 15;
const BLOCK_BYTES = MAX_BLOCK + 32;
const LINKS_BYTES = 4 * MAX_BLOCK;
const LANE_OUTPUT_BYTES = LANES * LANE_BYTES;
const OUTPUT_BYTES = (MAX_BLOCK / 5) * 259 + 32;
/** A group of symbols may run past the end of a cut input. */
const REVERSED_BYTES = INPUT_BYTES + 256;
const REVERSED = REVERSED_END - REVERSED_BYTES;
const PER_LENGTH_BYTES = 4 * (MAX_CODE_BITS + 1);

// Within a code table: a direct lookup for short codes, then the canonical form for long ones.
const LIMIT: usize = 0x800;
const OFFSET: usize = 0x880;
const SORTED: usize = 0x900;

export let bitPosition = 0;
let endBit = 0;
let symbolCount = 0;
let selectorCount = 0;

export function prepare(): void {
  // The checksum is kept byte-swapped, so that little-endian loads can feed it.
  for (let byte: u32 = 0; byte < 256; byte++) {
    let crc = byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc >> 31 ? 0x04c11db7 : 0);
    store<u32>(inside(CRC_TABLES + byte * 4, 4, CRC_TABLES, CRC_TABLES_BYTES), bswap(crc));
  }
  for (let at: usize = 1024; at < 16 * 1024; at += 4) {
    const crc = load<u32>(inside(CRC_TABLES + at - 1024, 4, CRC_TABLES, CRC_TABLES_BYTES));
    store<u32>(
      inside(CRC_TABLES + at, 4, CRC_TABLES, CRC_TABLES_BYTES),
      (crc >> 8) ^ load<u32>(inside(CRC_TABLES + (crc & 255) * 4, 4, CRC_TABLES, CRC_TABLES_BYTES)),
    );
  }
  for (let rank = 0; rank < 16; rank++) {
    for (let i = 0; i < 16; i++)
      store<u8>(
        inside(ROTATIONS + rank * 16 + i, 1, ROTATIONS, ROTATIONS_BYTES),
        i === 0 ? rank : i <= rank ? i - 1 : i,
      );
  }
}

/** WebAssembly has no byte swap. With the input back to front, a plain load reads it big-endian. */
function reverseInput(length: i32): void {
  for (let at = 0; at < length; at += 16) {
    const v = v128.load(inside(INPUT + at, 16, INPUT, INPUT_BYTES));
    v128.store(
      inside(REVERSED_END - 16 - at, 16, REVERSED, REVERSED_BYTES),
      i8x16.shuffle(v, v, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0),
    );
  }
}

// @inline
function peek(position: i32): u64 {
  return load<u64>(inside(REVERSED_END - 8 - (position >> 3), 8, REVERSED, REVERSED_BYTES)) << (position & 7);
}

/** Gives zeros past the end, which stop every loop that reads them. */
function take(bits: i32): u32 {
  const value = bitPosition < endBit ? <u32>(peek(bitPosition) >> (64 - bits)) : 0;
  bitPosition += bits;
  return value;
}

function buildCodeTable(table: usize): bool {
  memory.fill(table, 0, LIMIT);
  let code = 0;
  let sorted = 0;
  for (let bits = 1; bits <= MAX_CODE_BITS; bits++) {
    store<i32>(inside(table + OFFSET + bits * 4, 4, table + OFFSET, PER_LENGTH_BYTES), sorted - code);
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      if (<i32>load<u8>(inside(LENGTHS + symbol, 1, LENGTHS, LENGTHS_BYTES)) !== bits) continue;
      if (code >> bits) return false;
      store<u16>(inside(table + SORTED + sorted++ * 2, 2, table + SORTED, 2 * MAX_SYMBOLS), symbol);
      if (bits <= FAST_BITS) {
        const spare = FAST_BITS - bits;
        for (let i = 0; i < 1 << spare; i++)
          store<u16>(inside(table + ((code << spare) + i) * 2, 2, table, LIMIT), (symbol << 6) | bits);
      }
      code++;
    }
    store<i32>(inside(table + LIMIT + bits * 4, 4, table + LIMIT, PER_LENGTH_BYTES), code);
    code <<= 1;
  }
  return true;
}

function readTables(): bool {
  const ranges = take(16);
  symbolCount = 2;
  for (let high = 0; high < 16; high++) {
    const used = ranges & (0x8000 >> high) ? take(16) : 0;
    for (let low = 0; low < 16; low++) {
      if (used & (0x8000 >> low))
        store<u8>(inside(RECENT - 2 + symbolCount++, 1, RECENT, RECENT_BYTES), high * 16 + low);
    }
  }
  const tables = take(3);
  selectorCount = take(15);
  if (symbolCount === 2 || tables < 2 || tables > 6) return false;
  let order: u32 = 0x543210;
  for (let i = 0; i < selectorCount; i++) {
    let shift: u32 = 0;
    while (take(1)) if ((shift += 4) >= tables * 4) return false;
    const table = (order >> shift) & 15;
    order = (order & (0xfffffff0 << shift)) | ((order & ((1 << shift) - 1)) << 4) | table;
    store<u8>(inside(SELECTORS + i, 1, SELECTORS, SELECTORS_BYTES), table);
  }
  for (let table: u32 = 0; table < tables; table++) {
    let bits: i32 = take(5);
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      while (take(1)) bits += take(1) ? -1 : 1;
      if (bits < 1 || bits > MAX_CODE_BITS) return false;
      store<u8>(inside(LENGTHS + symbol, 1, LENGTHS, LENGTHS_BYTES), bits);
    }
    if (!buildCodeTable(CODE_TABLES + <usize>table * CODE_TABLE_BYTES)) return false;
  }
  return true;
}

// @inline
function shiftIn(before: v128, v: v128): v128 {
  return i8x16.shuffle(before, v, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
}

/** Undoes the Huffman, zero-run and move-to-front stages. Returns the block's length, or -1. */
function readSymbols(): i32 {
  const lastSymbol = symbolCount - 1;
  const ranks = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  let front = v128.load(inside(RECENT, 16, RECENT, RECENT_BYTES));
  let position = bitPosition;
  let length = 0;
  let weight = 1;
  memory.fill(COUNTS, 0, 1024);
  for (let group = 0; group < selectorCount && position < endBit; group++) {
    const table =
      CODE_TABLES +
      <usize>load<u8>(inside(SELECTORS + group, 1, SELECTORS, SELECTORS_BYTES)) * CODE_TABLE_BYTES;
    let window: u64 = 0;
    for (let i = 0; i < SYMBOLS_PER_GROUP; i++) {
      if (!(i & 1)) window = peek(position);
      const entry = <i32>load<u16>(inside(table + <usize>(window >> (64 - FAST_BITS)) * 2, 2, table, LIMIT));
      let bits = entry & 63;
      let symbol = entry >> 6;
      if (!entry) {
        bits = FAST_BITS + 1;
        while (
          <i32>(window >> (64 - bits)) >=
          load<i32>(inside(table + LIMIT + bits * 4, 4, table + LIMIT, PER_LENGTH_BYTES))
        ) {
          if (++bits > MAX_CODE_BITS) return -1;
        }
        symbol = load<u16>(
          inside(
            table +
              SORTED +
              (<i32>(window >> (64 - bits)) +
                load<i32>(inside(table + OFFSET + bits * 4, 4, table + OFFSET, PER_LENGTH_BYTES))) *
                2,
            2,
            table + SORTED,
            2 * MAX_SYMBOLS,
          ),
        );
      }
      window <<= bits;
      position += bits;

      // A digit of a run is rank 0, repeated: treating it so spares a branch that cannot be predicted.
      const runMask = (symbol - 2) >> 31;
      const rank = (symbol - 1) & ~runMask;
      const repeats = 1 + (((weight << (symbol & 1)) - 1) & runMask);
      weight = 1 + ((weight * 2 - 1) & runMask);
      if (symbol === lastSymbol) {
        bitPosition = position;
        return length;
      }
      if (length + repeats > MAX_BLOCK) return -1;

      let bytes: v128;
      if (rank < 16) {
        front = i8x16.swizzle(front, v128.load(within(<usize>rank * 16, 16, ROTATIONS_BYTES), ROTATIONS));
        bytes = i8x16.splat(i8x16.extract_lane_u(front, 0));
      } else {
        bytes = v128.load8_splat(within(<usize>rank, 1, RECENT_BYTES), RECENT);
        const last = <usize>(rank & ~15);
        let before = front;
        front = shiftIn(bytes, front);
        for (let at: usize = 16; at < last; at += 16) {
          const v = v128.load(within(at, 16, RECENT_BYTES), RECENT);
          v128.store(within(at, 16, RECENT_BYTES), shiftIn(before, v), RECENT);
          before = v;
        }
        const v = v128.load(within(last, 16, RECENT_BYTES), RECENT);
        const beyond = i8x16.gt_s(ranks, i8x16.splat(<i8>(rank & 15)));
        v128.store(within(last, 16, RECENT_BYTES), v128.bitselect(v, shiftIn(before, v), beyond), RECENT);
      }
      v128.store(within(<usize>length, 16, BLOCK_BYTES), bytes, BLOCK);
      for (let at = 16; at < repeats; at += 16)
        v128.store(within(<usize>(length + at), 16, BLOCK_BYTES), bytes, BLOCK);
      length += repeats;
      const counter = <usize>i8x16.extract_lane_u(bytes, 0) * 4;
      store<i32>(
        within(counter, 4, COUNTS_BYTES),
        load<i32>(within(counter, 4, COUNTS_BYTES), COUNTS) + repeats,
        COUNTS,
      );
    }
  }
  bitPosition = position;
  return -1;
}

/** For each row of the sorted block: its first byte, and the row that follows it in the text. */
function linkRows(length: i32): void {
  let total = 0;
  for (let at: usize = 0; at < 1024; at += 4) {
    const count = load<i32>(within(at, 4, COUNTS_BYTES), COUNTS);
    store<i32>(within(at, 4, COUNTS_BYTES), total * 4, COUNTS);
    total += count;
  }
  for (let row: usize = 0; row < <usize>length; row++) {
    const byte = <usize>load<u8>(within(row, 1, BLOCK_BYTES), BLOCK);
    const at = load<usize>(within(byte * 4, 4, COUNTS_BYTES), COUNTS);
    store<usize>(within(byte * 4, 4, COUNTS_BYTES), at + 4, COUNTS);
    store<usize>(within(at, 4, LINKS_BYTES), (row << 8) | byte, LINKS);
  }
}

/**
 * Undoes the Burrows-Wheeler transform. Following one chain of links waits on memory at every byte, so the
 * chain is cut at every 1024th row, several segments are followed at once, and they are joined afterwards.
 * A lane holds its row, output address and segment; a segment, its start, end and successor.
 */
function followLinks(length: i32, firstRow: u32): void {
  const mask: u32 = (1 << SEGMENT_BITS) - 1;
  const phase = firstRow & mask;
  let nextStart = phase;
  let lanesEnd: usize = 0;
  for (; lanesEnd < <usize>LANES * 16 && nextStart < <u32>length; lanesEnd += 16) {
    startSegment(lanesEnd, nextStart, LANE_OUTPUT + (lanesEnd >> 4) * LANE_BYTES);
    nextStart += mask + 1;
  }
  while (lanesEnd) {
    for (let lane: usize = 0; lane < lanesEnd; lane += 16) {
      const link = load<u32>(
        within(load<usize>(within(lane, 4, LANE_STATE_BYTES), LANE_STATE) * 4, 4, LINKS_BYTES),
        LINKS,
      );
      const output = load<usize>(within(lane, 8, LANE_STATE_BYTES), LANE_STATE + 4);
      const row = link >> 8;
      store<u8>(inside(output, 1, LANE_OUTPUT, LANE_OUTPUT_BYTES), link);
      store<u32>(within(lane, 4, LANE_STATE_BYTES), row, LANE_STATE);
      store<usize>(within(lane, 8, LANE_STATE_BYTES), output + 1, LANE_STATE + 4);
      if ((row & mask) !== phase) continue;
      const segment = load<usize>(within(lane, 12, LANE_STATE_BYTES), LANE_STATE + 8);
      store<usize>(within(segment, 8, SEGMENTS_BYTES), output + 1, SEGMENTS + 4);
      store<usize>(within(segment, 12, SEGMENTS_BYTES), (row >> SEGMENT_BITS) * 16, SEGMENTS + 8);
      if (nextStart < <u32>length) {
        startSegment(lane, nextStart, output + 1);
        nextStart += mask + 1;
      } else {
        lanesEnd -= 16;
        v128.store(
          within(lane, 16, LANE_STATE_BYTES),
          v128.load(within(lanesEnd, 16, LANE_STATE_BYTES), LANE_STATE),
          LANE_STATE,
        );
      }
    }
  }
  let segment = <usize>(firstRow >> SEGMENT_BITS) * 16;
  for (let at = 0; at < length; segment = load<usize>(within(segment, 12, SEGMENTS_BYTES), SEGMENTS + 8)) {
    const start = load<usize>(within(segment, 4, SEGMENTS_BYTES), SEGMENTS);
    const count = min(
      <i32>(load<usize>(within(segment, 8, SEGMENTS_BYTES), SEGMENTS + 4) - start),
      length - at,
    );
    memory.copy(
      BLOCK + within(at, count, BLOCK_BYTES),
      inside(start, count, LANE_OUTPUT, LANE_OUTPUT_BYTES),
      count,
    );
    at += count;
  }
}

// @inline
function startSegment(lane: usize, row: u32, output: usize): void {
  const segment = <usize>(row >> SEGMENT_BITS) * 16;
  store<u32>(within(lane, 4, LANE_STATE_BYTES), row, LANE_STATE);
  store<usize>(within(lane, 8, LANE_STATE_BYTES), output, LANE_STATE + 4);
  store<usize>(within(lane, 12, LANE_STATE_BYTES), segment, LANE_STATE + 8);
  store<usize>(within(segment, 4, SEGMENTS_BYTES), output, SEGMENTS);
}

/** Four equal bytes are followed by a count of more. Returns the output's length. */
function expandRuns(length: i32): i32 {
  const end = BLOCK + length;
  let from = BLOCK;
  let to = OUTPUT;
  while (from < end) {
    const v = v128.load(inside(from, 16, BLOCK, BLOCK_BYTES));
    const pairs = v128.and(
      i8x16.eq(v, v128.load(inside(from, 17, BLOCK, BLOCK_BYTES), 1)),
      i8x16.eq(v, v128.load(inside(from, 18, BLOCK, BLOCK_BYTES), 2)),
    );
    const runs = i8x16.bitmask(
      v128.and(pairs, i8x16.eq(v, v128.load(inside(from, 19, BLOCK, BLOCK_BYTES), 3))),
    );
    const plain = <usize>ctz(runs);
    v128.store(inside(to, 16, OUTPUT, OUTPUT_BYTES), v);
    if (!runs || from + plain + 4 >= end) {
      from += 16;
      to += 16;
      continue;
    }
    const bytes = v128.load8_splat(inside(from + plain, 1, BLOCK, BLOCK_BYTES));
    const repeats = <usize>load<u8>(inside(from + plain, 5, BLOCK, BLOCK_BYTES), 4) + 4;
    to += plain;
    for (let at: usize = 0; at < repeats; at += 16)
      v128.store(inside(to + at, 16, OUTPUT, OUTPUT_BYTES), bytes);
    to += repeats;
    from += plain + 5;
  }
  return <i32>(to - OUTPUT - (from - end));
}

// @inline
function crcOfWord(word: u32, tables: usize): u32 {
  return (
    load<u32>(inside(tables + 3072 + (word & 255) * 4, 4, CRC_TABLES, CRC_TABLES_BYTES)) ^
    load<u32>(inside(tables + 2048 + ((word >> 8) & 255) * 4, 4, CRC_TABLES, CRC_TABLES_BYTES)) ^
    load<u32>(inside(tables + 1024 + ((word >> 16) & 255) * 4, 4, CRC_TABLES, CRC_TABLES_BYTES)) ^
    load<u32>(inside(tables + (word >> 24) * 4, 4, CRC_TABLES, CRC_TABLES_BYTES))
  );
}

function checksum(length: i32): u32 {
  const end = OUTPUT + length;
  let crc: u32 = 0xffffffff;
  let at = OUTPUT;
  for (; at + 16 <= end; at += 16) {
    const first = crcOfWord(load<u32>(inside(at, 4, OUTPUT, OUTPUT_BYTES)) ^ crc, CRC_TABLES + 12288);
    // Most of a radar volume is zeros, which add nothing.
    if (
      !(
        load<u64>(inside(at, 12, OUTPUT, OUTPUT_BYTES), 4) |
        load<u64>(inside(at, 16, OUTPUT, OUTPUT_BYTES), 8)
      )
    ) {
      crc = first;
      continue;
    }
    const rest =
      crcOfWord(load<u32>(inside(at, 8, OUTPUT, OUTPUT_BYTES), 4), CRC_TABLES + 8192) ^
      crcOfWord(load<u32>(inside(at, 12, OUTPUT, OUTPUT_BYTES), 8), CRC_TABLES + 4096);
    crc = first ^ (rest ^ crcOfWord(load<u32>(inside(at, 16, OUTPUT, OUTPUT_BYTES), 12), CRC_TABLES));
  }
  for (; at < end; at++)
    crc =
      (crc >> 8) ^
      load<u32>(
        inside(
          CRC_TABLES + ((crc ^ load<u8>(inside(at, 1, OUTPUT, OUTPUT_BYTES))) & 255) * 4,
          4,
          CRC_TABLES,
          CRC_TABLES_BYTES,
        ),
      );
  return ~bswap(crc);
}

/**
 * Decodes the block whose checksum starts at `startBit` of INPUT into OUTPUT, and leaves `bitPosition` after
 * it. Returns the output's length, or -1 where the block is damaged or cut off.
 */
export function decodeBlock(inputBytes: i32, startBit: i32): i32 {
  reverseInput(inputBytes);
  bitPosition = startBit;
  endBit = inputBytes * 8;
  const expected = take(32);
  const randomised = take(1);
  const firstRow = take(24);
  if (randomised || !readTables()) return -1;
  const length = readSymbols();
  if (length <= <i32>firstRow || bitPosition > endBit) return -1;
  linkRows(length);
  followLinks(length, firstRow);
  const outputBytes = expandRuns(length);
  return checksum(outputBytes) === expected ? outputBytes : -1;
}
