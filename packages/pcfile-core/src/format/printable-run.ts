/** Keeps the view of the last array, since making one costs more than using it. */
export function viewer(): (array: ArrayBufferView) => DataView {
  let viewed: ArrayBufferView | undefined;
  let view: DataView = new DataView(new ArrayBuffer(0));
  return (array) => {
    if (array !== viewed)
      [viewed, view] = [array, new DataView(array.buffer, array.byteOffset, array.byteLength)];
    return view;
  };
}

/** The same for many parts of one buffer. */
export function bufferViewer(): (buffer: ArrayBufferLike) => DataView {
  let view: DataView = new DataView(new ArrayBuffer(0));
  return (buffer) => {
    if (view.buffer !== buffer) view = new DataView(buffer);
    return view;
  };
}

export function sameSpan(a: DataView, from: number, b: DataView, other: number, length: number): boolean {
  let i = 0;
  for (; i + 4 <= length; i += 4)
    if (a.getInt32(from + i, true) !== b.getInt32(other + i, true)) return false;
  for (; i < length; i++) if (a.getUint8(from + i) !== b.getUint8(other + i)) return false;
  return true;
}

const [codesView, bytesView] = [viewer(), viewer()];

/** Copies code units to bytes four at a time, for as long as they are printable ASCII, and says how many. */
export function copyPrintable(
  codes: Uint16Array,
  first: number,
  count: number,
  bytes: Uint8Array,
  from: number,
): number {
  const source = codesView(codes);
  const target = bytesView(bytes);
  let done = 0;
  for (; done + 4 <= count; done += 4) {
    const a = source.getInt32((first + done) * 2, true);
    const b = source.getInt32((first + done) * 2 + 4, true);
    // Below a blank, taking a blank away sets a high bit; from DEL up, adding one does.
    if (((a | b | (a - 0x200020) | (b - 0x200020) | (a + 0x10001) | (b + 0x10001)) & 0xff80ff80) !== 0) break;
    target.setInt32(from + done, ((a | (a >>> 8)) & 0xffff) | ((b | (b >>> 8)) << 16), true);
  }
  return done;
}
