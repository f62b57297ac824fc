/** What PC-File+ 3.0 can use. Everything that we write keeps to these. */
export const LIMITS = {
  records: 65_533,
  fields: 70,
  recordBytes: 4_000,
  fieldBytes: 254,
  superfieldBytes: 1_665,
  shownCells: 65,
  nameBytes: 12,
  ruleBytes: 53,
  descriptionBytes: 50,
  firstRow: 3,
  lastRow: 21,
  firstColumn: 2,
  lastColumn: 79,
  pictureLines: 20,
} as const;

/** The length that a field begins with when nobody gives it one. */
export const STARTING_LENGTHS = { text: 30, number: 12, note: 60 } as const;

/** Reading is more forgiving, up to these. */
export const READ_LIMITS = {
  headerBytes: 65_536,
  headerLineBytes: 1_024,
  fields: 255,
  recordBytes: 65_535,
} as const;

export const SCREEN_COLUMNS = 80;
