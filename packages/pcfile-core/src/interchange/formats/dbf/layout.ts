export const DESCRIPTOR_BYTES = 32;
export const MEMO_BLOCK_BYTES = 512;
export const DESCRIPTORS_END = 0x0d;

/** Byte 29 of the header, and the code page that it names. We write the first for each page. */
export const LANGUAGE_DRIVERS: [id: number, codePage: number][] = [
  [0x01, 437],
  [0x02, 850],
  [0x02, 858],
  [0x03, 1252],
  [0x57, 1252],
  [0x58, 1252],
  [0x64, 852],
  [0x65, 866],
  [0x26, 866],
  [0x66, 865],
  [0x67, 861],
  [0x6a, 737],
  [0x24, 860],
  [0x1c, 863],
  [0xc8, 1250],
  [0xc9, 1251],
];
