export interface ReportOptions {
  copies: number;
  /** 1 is single; 0 prints totals only. */
  spacing: number;
  /** A field or a part of one; empty for no subtotals. */
  subtotal: string;
  blankRepeats: boolean;
  margin: number;
  /** 0 never breaks the page. */
  pageLength: number;
  firstPage: number;
  /** Removes blank lines and spare blanks from the records' lines. */
  squeeze: boolean;
  flip: boolean;
  paper: 'letter' | 'a4';
  /** For labels: a name from `LABEL_SHEETS`, or the measures of a custom sheet. */
  sheet: string;
  firstLabel: number;
  /** Each subtotal ends its page. */
  groupPages?: boolean;
  /** Prints a report's records as labels: with no heading, totals or padding. */
  labels?: boolean;
}

export const DEFAULT_REPORT_OPTIONS: ReportOptions = {
  copies: 1,
  spacing: 1,
  subtotal: '',
  blankRepeats: false,
  margin: 0,
  pageLength: 66,
  firstPage: 1,
  squeeze: false,
  flip: true,
  paper: 'letter',
  sheet: '5160',
  firstLabel: 1,
};

/** The labels that are printed when only the paper is given. */
export const USUAL_SHEETS = { letter: '5160', a4: 'L7160' } as const;

export const OPTION_RANGES = {
  copies: [1, 999],
  spacing: [0, 9],
  margin: [0, 200],
  pageLength: [0, 9_999],
  firstPage: [1, 999_999],
  firstLabel: [1, 999],
} as const;

export type FormatKind = 'report' | 'letter' | 'label';

export const FORMAT_EXTENSIONS: Record<FormatKind, string> = {
  report: '.REP',
  letter: '.LTR',
  label: '.LAB',
};

/** In points. */
export const PAPERS = { letter: [612, 792], a4: [595.28, 841.89] } as const;

/** Takes a document line by line. */
export interface PageSink {
  line(text: string): void;
  endPage(): void;
  /** Its lines are drawn and not stored, so a `COLUMN_GAP` may stand between columns. */
  drawn?: boolean;
}

export const GRAPH_PERIODS = ['month', 'year'] as const;
export type GraphPeriod = (typeof GRAPH_PERIODS)[number];
