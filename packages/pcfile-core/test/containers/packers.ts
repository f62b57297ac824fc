import { crc32 } from 'node:zlib';

// No program of today packs in these ways. Where one can unpack them, a test has it check these packers.

function bitWriter() {
  const bytes = [];
  let count = 0;
  const put = (value, width) => {
    for (let bit = 0; bit < width; bit++, count++) bytes[count >> 3] |= ((value >> bit) & 1) << (count & 7);
  };
  return { put, bytes: () => Buffer.from(bytes) };
}

/** Runs of earlier bytes as { distance, length }, and the other bytes as numbers. */
function* matches(data, window, longest) {
  const latest = new Map();
  for (let i = 0; i < data.length; ) {
    const key = data.toString('latin1', i, i + 4);
    const from = latest.get(key) ?? -Infinity;
    latest.set(key, i);
    let length = 0;
    while (
      i - from <= window &&
      length < longest &&
      i + length < data.length &&
      data[from + length] === data[i + length]
    )
      length++;
    yield length >= 4 ? { distance: i - from, length } : data[i];
    i += length >= 4 ? length : 1;
  }
}

function shrink(data) {
  const { put, bytes } = bitWriter();
  const codes = new Map();
  let free = Array.from({ length: 8192 - 257 }, (_, i) => 8191 - i);
  let width = 9;
  const emit = (code) => {
    for (; code >> width; width++) for (const control of [256, 1]) put(control, width);
    put(code, width);
  };
  let current = data[0];
  for (const byte of data.subarray(1)) {
    const key = current * 256 + byte;
    if (codes.has(key)) {
      current = codes.get(key);
      continue;
    }
    emit(current);
    if (free.length === 0) {
      for (const control of [256, 2]) put(control, width);
      const prefixes = new Set([...codes.keys()].map((key) => key >> 8));
      const leaves = [...codes].filter(([, code]) => !prefixes.has(code));
      for (const [key] of leaves) codes.delete(key);
      free = leaves.map(([, code]) => code).sort((a, b) => b - a);
    }
    codes.set(key, free.pop());
    current = byte;
  }
  emit(current);
  return bytes();
}

function reduce(data, factor) {
  const mask = 0xff >> factor;
  const stream = [...matches(data, 256 << factor, mask + 258)].flatMap((item) => {
    if (typeof item === 'number') return item === 0x90 ? [0x90, 0] : [item];
    const [length, distance] = [item.length - 3, item.distance - 1];
    const mark = ((distance >> 8) << (8 - factor)) | Math.min(length, mask);
    return [0x90, mark, ...(length >= mask ? [length - mask] : []), distance & 255];
  });
  const followers = Array.from({ length: 256 }, () => []);
  for (const [i, byte] of stream.entries()) {
    const last = stream[i - 1] ?? 0;
    if (followers[last].length < last % 33 && !followers[last].includes(byte)) followers[last].push(byte);
  }
  const { put, bytes } = bitWriter();
  for (const likely of followers.toReversed()) {
    put(likely.length, 6);
    for (const byte of likely) put(byte, 8);
  }
  for (const [i, byte] of stream.entries()) {
    const likely = followers[stream[i - 1] ?? 0];
    if (likely.length > 0) put(Number(!likely.includes(byte)), 1);
    if (likely.includes(byte)) put(likely.indexOf(byte), Math.max(1, Math.ceil(Math.log2(likely.length))));
    else put(byte, 8);
  }
  return bytes();
}

function implode(data, flags) {
  const { put, bytes } = bitWriter();
  /** Codes of three lengths, given out from the longest, as PKWARE describes it. */
  const tree = (bits) => {
    const lengths = Array.from({ length: 2 ** bits }, (_, i) => bits + [1, 0, -1, 1][i >> (bits - 2)]);
    put(lengths.length / 16 - 1, 8);
    for (let i = 0; i < lengths.length; i += 16) put(0xf0 | (lengths[i] - 1), 8);
    const codes = [];
    let next = 0;
    for (const symbol of [...lengths.keys()].sort((a, b) => lengths[a] - lengths[b]).reverse()) {
      codes[symbol] = next;
      next += 1 << (16 - lengths[symbol]);
    }
    return (symbol) => {
      for (let bit = 0; bit < lengths[symbol]; bit++) put(codes[symbol] >> (15 - bit), 1);
    };
  };
  const literal = flags & 4 ? tree(8) : (byte) => put(byte, 8);
  const [putLength, putDistance] = [tree(6), tree(6)];
  const [low, shortest] = [flags & 2 ? 7 : 6, flags & 4 ? 3 : 2];
  for (const item of matches(data, 64 << low, 318 + shortest)) {
    put(Number(typeof item === 'number'), 1);
    if (typeof item === 'number') literal(item);
    else {
      put(item.distance - 1, low);
      putDistance((item.distance - 1) >> low);
      putLength(Math.min(63, item.length - shortest));
      if (item.length - shortest >= 63) put(item.length - shortest - 63, 8);
    }
  }
  return bytes();
}

/** A ZIP of the one file, T.DTA, as PKZIP 1 would pack it. */
export function oldZip(data, method, flags = 0) {
  const packed = method === 1 ? shrink(data) : method === 6 ? implode(data, flags) : reduce(data, method - 1);
  const facts = Buffer.alloc(26);
  facts.set([10, 0, flags, 0, method, 0, 0, 0, 33]);
  for (const [i, value] of [crc32(data), packed.length, data.length, 5].entries())
    facts.writeUInt32LE(value, 10 + 4 * i);
  const [text, name] = [(mark) => Buffer.from(mark), Buffer.from('T.DTA')];
  const local = Buffer.concat([text('PK\x03\x04'), facts, name, packed]);
  const listed = Buffer.concat([text('PK\x01\x02\x0a\0'), facts, Buffer.alloc(14), name]);
  const end = Buffer.concat([text('PK\x05\x06\0\0\0\0\x01\0\x01\0'), Buffer.alloc(10)]);
  end.writeUInt32LE(listed.length, 12);
  end.writeUInt32LE(local.length, 16);
  return Buffer.concat([local, listed, end]);
}

function shortenRuns(data) {
  const text = data
    .toString('latin1')
    .replace(/\x90|([^\x90])\1{2,254}/g, (run) =>
      run === '\x90' ? '\x90\0' : `${run[0]}\x90${String.fromCharCode(run.length)}`,
    );
  return Buffer.from(text, 'latin1');
}

function oldCrunch(data, hash) {
  const [codes, taken, next] = [new Map(), new Set(), []];
  const add = (prefix, byte) => {
    if (taken.size === 4096) return;
    let slot = Math.floor(hash((prefix + byte) % 65_536)) % 4096;
    if (taken.has(slot)) {
      while (next[slot]) slot = next[slot];
      const end = slot;
      for (slot = (end + 101) % 4096; taken.has(slot); ) slot = (slot + 1) % 4096;
      next[end] = slot;
    }
    taken.add(slot);
    codes.set(`${prefix} ${byte}`, slot);
  };
  for (let byte = 0; byte < 256; byte++) add(65_535, byte);
  let [digits, current] = ['', 65_535];
  for (const byte of [...data, -1]) {
    if (!codes.has(`${current} ${byte}`)) {
      digits += current.toString(16).padStart(3, '0');
      add(current, byte);
      current = 65_535;
    }
    current = codes.get(`${current} ${byte}`);
  }
  return Buffer.from(`${digits}0`, 'hex');
}

/** A tree in which every byte, and the end mark, has nine bits. */
function squeeze(data) {
  const { put, bytes } = bitWriter();
  put(256, 16);
  for (const child of [~256, 1]) put(child, 16);
  for (let child = 2; child < 512; child++) put(child < 256 ? child : ~(child - 256), 16);
  for (const byte of data) for (let bit = 8; bit >= 0; bit--) put((256 + byte) >> bit, 1);
  put(0, 1);
  return bytes();
}

/** Codes of nine bits, with a clearing after each 100 bytes. */
function crunch(data) {
  const { put, bytes } = bitWriter();
  for (const [i, byte] of data.entries())
    for (const code of i % 100 === 99 ? [byte, 256, 0, 0, 0] : [byte]) put(code, 9);
  return bytes();
}

const midSquare = (key) => (key | 0x800) ** 2 / 64;
const ARC_PACKERS = {
  3: shortenRuns,
  4: (data) => squeeze(shortenRuns(data)),
  5: (data) => oldCrunch(data, midSquare),
  6: (data) => oldCrunch(shortenRuns(data), midSquare),
  7: (data) => oldCrunch(shortenRuns(data), (key) => key * 15_073),
  8: (data) => Buffer.concat([Buffer.of(12), crunch(shortenRuns(data))]),
  9: crunch,
};

export function arcOf(files, method = 2) {
  const entries = Object.entries(files).flatMap(([name, data]) => {
    const packed = ARC_PACKERS[method]?.(data) ?? data;
    let crc = 0;
    for (const byte of data) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
    }
    const header = Buffer.alloc(29);
    header.set([0x1a, method, ...Buffer.from(name)]);
    header.writeUInt32LE(packed.length, 15);
    header.writeUInt16LE((9 << 9) | (3 << 5) | 14, 19);
    header.writeUInt16LE(crc, 23);
    header.writeUInt32LE(data.length, 25);
    return [header.subarray(0, method === 1 ? 25 : 29), packed];
  });
  return Buffer.concat([...entries, Buffer.of(0x1a, 0)]);
}

/** Words, runs and noise, the same each time. */
export function sample(length) {
  let seed = 1989;
  const random = (range) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % range;
  };
  const words = Array.from({ length: 300 }, () =>
    Buffer.from(Array.from({ length: 2 + random(9) }, () => 97 + random(26))),
  );
  const bytes = Buffer.alloc(length);
  for (let i = 0; i < length; ) {
    const kind = random(40);
    const part =
      kind === 0
        ? Buffer.alloc(random(400), 32)
        : kind < 6
          ? Buffer.of(random(256), 0x90)
          : words[random(300)];
    i += part.copy(bytes, i);
  }
  return bytes;
}
