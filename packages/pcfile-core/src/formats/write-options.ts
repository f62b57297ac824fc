/** What a person may say about how a file is written. */
export interface WriteOptions {
  delimiter?: string;
  /** The decimal mark of numbers in CSV. */
  decimal?: '.' | ',';
  /** Writes `Button~Jim` as `Jim Button`. */
  flip?: boolean;
  /** Leaves out the guards that keep a spreadsheet from running a cell as a formula. */
  raw?: boolean;
  /** Writes a choice's label in place of its code. */
  labels?: boolean;
  /** JSON gets numbers, logicals, ISO dates and nulls, in place of strings alone. */
  typed?: boolean;
  /** A workbook gets a second sheet that describes the fields. By default, only if they have types or checks. */
  codebook?: boolean;
}

export type WriteOption = keyof WriteOptions;

/** An option's flag, which has the option's name, and its line on the export screen. */
export interface WriteOptionRow {
  /** `value` stands for the value in the help; a switch has none. `off` is the help of a `--no-` flag. */
  flag: { value?: string; help: string; off?: string };
  line: { label: string; help: string; usual: string; length?: number };
  /** The value of each answer that the screen offers. Without them, any text is taken. */
  answers?: Record<string, string | boolean>;
  /** Otherwise it reaches only the formats that list it. */
  forEveryFormat?: boolean;
}

const NO_OR_YES = { No: false, Yes: true };

const WRITE_OPTIONS: Record<WriteOption, WriteOptionRow> = {
  delimiter: {
    flag: { value: 'D', help: 'what separates the columns' },
    line: {
      label: 'CSV separator',
      help: 'Any character, or the word tab. Excel wants ; where decimals have a comma.',
      usual: ',',
      length: 5,
    },
  },
  decimal: {
    flag: { value: 'MARK', help: 'the decimal mark' },
    line: {
      label: 'CSV decimal mark',
      help: 'Comma writes 12.50 as 12,50, as a spreadsheet that wants semicolons expects.',
      usual: 'Point',
    },
    answers: { Point: '.', Comma: ',' },
  },
  flip: {
    flag: { help: 'turn values around at their ~' },
    line: { label: 'Flip names', help: 'Writes Button~Jim as Jim Button.', usual: 'No' },
    answers: NO_OR_YES,
    forEveryFormat: true,
  },
  raw: {
    flag: { help: 'do not guard values that a spreadsheet would take for formulas' },
    line: {
      label: 'Guard formulas',
      help: "Puts ' before text that a spreadsheet would run, such as =1+1. Importing here takes it off again.",
      usual: 'Yes',
    },
    answers: { No: true, Yes: false },
  },
  labels: {
    flag: { help: 'write choices by their labels' },
    line: {
      label: 'Choices by label',
      help: "Writes a choice's label, such as Adult, in place of its code.",
      usual: 'No',
    },
    answers: NO_OR_YES,
    forEveryFormat: true,
  },
  typed: {
    flag: { help: 'write numbers and logicals as such' },
    line: {
      label: 'Typed JSON',
      help: 'JSON gets numbers, true and false, ISO dates and null. Otherwise every value is a string.',
      usual: 'No',
    },
    answers: NO_OR_YES,
  },
  codebook: {
    flag: {
      help: 'give a workbook a codebook sheet, as it gets if the fields have types or checks',
      off: 'leave that sheet out',
    },
    line: {
      label: 'Codebook sheet',
      help: 'A workbook gets a second sheet with the fields, their types, labels and rules.',
      usual: 'No',
    },
    answers: NO_OR_YES,
  },
};

/** Something made from each option's row, under the option's name. */
export function mapWriteOptions<T>(
  make: (row: WriteOptionRow, name: WriteOption) => T,
): Record<WriteOption, T> {
  const names = Object.keys(WRITE_OPTIONS) as WriteOption[];
  const made = names.map((name) => [name, make(WRITE_OPTIONS[name], name)]);
  return Object.fromEntries(made);
}
