// The flags that several commands share, and what their values mean.
import { Option } from '@commander-js/extra-typings';
import {
  ALL_RECORDS,
  type Database,
  findView,
  recordsOfView,
  type SavedView,
  type Selection,
} from 'pcfile-core/internal';
import { choice, UsageError } from './command.ts';

export const WHERE = new Option('--where <EXPR>', 'only the records that match');
export const CLASSIC = new Option('--classic', "read EXPR by PC-File's rules, in which = means begins with");
export const VIEW = new Option('--view <NAME>', 'the records of a saved view, in its order');
export const NO_UNDO = new Option('--no-undo', 'go ahead when the undo step cannot be stored');
export const TO_UTF8 = new Option('--to-utf8', 'convert the database to hold every language');
export const PLAIN_LETTERS = new Option('--plain-letters', 'store the nearest letters that the database has');
export const PAPER = choice('--paper <P>', 'the paper of a PDF', ['letter', 'a4']);
export const RELATED = choice('--related <HOW>', 'carry the change over to related records, or leave them', [
  'carry',
  'leave',
]);

export const ABOUT_LETTERS =
  '--to-utf8 converts the database to hold every language; --plain-letters stores the nearest letters that it has.';

const BRACKETED_NAME = /\s*\[[^\]]*\]/;
/** It ends at the bracket before a comma that is outside all brackets, and may have decimals: `(A/B).2`. */
const EXPRESSION = /\s*\(.*?\)(?:\.\d+)?(?=\s*(?:,(?![^(]*\))|$))/;
const LIST_ITEM = new RegExp(`${BRACKETED_NAME.source}|${EXPRESSION.source}|[^,]+`, 'g');

/** The fields of a list such as `A,[B, C],(A+1)`. Undefined if it names none. */
export function namesIn(list: string | undefined): string[] | undefined {
  return list?.match(LIST_ITEM)?.map((name) => name.trim());
}

export function assignmentsIn(words: string[]): [field: string, value: string][] {
  return words.map((word) => {
    const [, field, value] = /^(\[.*?\]|[^=]+)=(.*)$/s.exec(word) ?? [];
    if (field === undefined || value === undefined) throw new UsageError(`"${word}" is not FIELD=VALUE.`);
    return [field, value];
  });
}

interface Where {
  where?: string;
  classic?: true;
}

export function filtersOf({ where, classic }: Where): Extract<Selection, { kind: 'expression' }>[] {
  return where === undefined ? [] : [{ kind: 'expression', text: where, ...(classic && { classic }) }];
}

export function selectionOf(flags: Where): Selection {
  return filtersOf(flags)[0] ?? ALL_RECORDS;
}

/** The view that `--view` names. */
export function viewIn(database: Database, { view }: { view?: string }): SavedView | undefined {
  return view === undefined ? undefined : findView(database, view);
}

/** That view's records, and of those the ones that `--where` chooses. */
export function selectionIn(database: Database, flags: Where & { view?: string }): Selection {
  const view = viewIn(database, flags);
  if (!view) return selectionOf(flags);
  return recordsOfView({ ...view, filters: [...view.filters, ...filtersOf(flags)] });
}
