export type ErrorCode =
  | 'bad-file'
  | 'bad-value'
  | 'bad-expression'
  | 'not-found'
  | 'exists'
  | 'limit'
  | 'read-only'
  | 'changed-outside'
  | 'record-changed'
  | 'no-undo'
  | 'has-related'
  | 'disk'
  | 'cancelled';

/** The answer to `has-related`: those records are deleted or get the new key too, or stay as they are. */
export type RelatedChoice = 'carry' | 'leave';

export interface ErrorPlace {
  /** The field at fault, counted from 0. */
  field?: number;
  /** The character at fault in an expression, counted from 0. */
  position?: number;
  /** The line at fault in a text file, counted from 1. */
  line?: number;
  /** The character that the code page lacks. */
  missing?: string;
  /** By field name, the length that would hold what did not fit. */
  needs?: Record<string, number>;
  /** How many characters that value has, which in UTF-8 can be fewer. */
  characters?: number;
  /** A linked database cannot be read, so nothing can be carried over to it. */
  unreachable?: boolean;
  /** What the user must choose between. */
  choices?: string[];
}

/** A refusal whose message is written for the user. */
export class PcFileError extends Error {
  override readonly name: string = 'PcFileError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly place: ErrorPlace = {},
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
