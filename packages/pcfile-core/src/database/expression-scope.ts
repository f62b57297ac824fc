import { join } from 'node:path';
import { foldName } from '../disk/wildcard.ts';
import { PcFileError } from '../errors.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { exportedText } from '../format/record.ts';
import { compileExpression } from '../language/compiler.ts';
import { findField } from '../language/names.ts';
import { compilePrintMask, type Printed } from '../language/print-mask.ts';
import type { LookupTable, Relation, Row, Scope } from '../language/value.ts';
import { trimBlanks, trimPadding } from '../text.ts';
import { amountDecimals } from './amount-decimals.ts';
import { formatCell } from './cell-format.ts';
import type { Database } from './database.ts';
import { dateHabits } from './date-habits.ts';
import { endNamed, openLink, storedLinks } from './related/links.ts';
import { type Neighbour, neighbourAt } from './related/neighbours.ts';
import { ownKeys, relatedByKey } from './related/related-records.ts';
import { profileOf } from './settings/profile-files.ts';

export { pivotOf, typeFor } from './field-types.ts';

const BATCH = 1_024;

function buildTable(database: Database, keyName: string, answerName: string): LookupTable {
  const { fields, page, slots } = database;
  const [key, answer] = [findField(fields, keyName), findField(fields, answerName)];
  const answers = new Map<string, string>();
  for (let done = 0; done < slots.length; done += BATCH) {
    for (const record of database.readSlots(slots.subarray(done, done + BATCH))) {
      const text = trimBlanks(exportedText(record, 0, key, page)).toUpperCase();
      if (!answers.has(text)) answers.set(text, exportedText(record, 0, answer, page));
    }
  }
  return { numeric: answer.numeric, answer: (text) => answers.get(text.toUpperCase()) ?? '' };
}

/** Only the last part of a lookup's path counts, so a header can never send us to another folder. */
function lastPart(dosPath: string): string {
  return dosPath.split(/[\\/:]/).at(-1) ?? '';
}

/** Whether a lookup in the same folder means this database. */
export function isNamed({ files }: Database, dosPath: string): boolean {
  return foldName(lastPart(dosPath).replace(/\.(hdr|dta|inx)$/i, '')) === foldName(files.name);
}

/** The database that a lookup names. Its tables are kept for as long as it is unchanged. */
export function relatedDatabase(from: Database, dosPath: string): Neighbour {
  const name = lastPart(dosPath);
  if (/^\.*$/.test(name)) throw new PcFileError('bad-expression', `"${dosPath}" names no database.`);
  return neighbourAt(from, join(from.files.folder, name), from.options.codePage);
}

function lookupTable(from: Database, dosPath: string, keyName: string, answerName: string): LookupTable {
  return relatedDatabase(from, dosPath).derived(`${keyName},${answerName}`, (other) =>
    buildTable(other, keyName, answerName),
  );
}

function relationOf(database: Database, name: string, from: Scope): Relation | undefined {
  const { fields, page, now } = from;
  const end = endNamed(database, name);
  if (!end) return undefined;
  const link = openLink(database, end);
  const field = fields.find((one) => one.name === link.field.name) ?? findField(fields, link.field.name);
  const keyOf = ownKeys(database, link, field, page);
  const records = relatedByKey(database, link);
  return {
    many: link.hasKey,
    scope: {
      ...scopeOf(link.other, now),
      amountDecimals: from.amountDecimals && amountDecimals(link.other),
      notify: (notice) => database.notify(notice),
    },
    rowsOf: ({ bytes, start }) => records.rowsOf(keyOf(bytes, start)),
  };
}

function tally(database: Database, notice: (count: number) => string): () => void {
  let count = 0;
  const words = () => {
    const text = notice(count);
    count = 0;
    return text;
  };
  return () => {
    if (count++ === 0) database.notify(words);
  };
}

export function scopeOf(database: Database, now = new Date()): Scope {
  const { euroDate, caseFind, caseSort } = profileOf(database);
  return {
    ...{ euroDate, caseFind, caseSort },
    fields: database.fields,
    page: database.page,
    now,
    formatCell,
    dateHabits: (field) => dateHabits(database)(field),
    yearPivot: database.contents.settings.yearPivot,
    note: (field, { slot, bytes, start, notes }) =>
      slot === undefined
        ? notes?.find((note) => note.field === field.index)?.text || undefined
        : database.notes.beyond(field, slot, bytes, start),
    idOf: ({ bytes, start, slot }) =>
      slot === undefined
        ? 0
        : database.identities.idOf(slot, bytes.subarray(start, start + database.recordLength)),
    name: database.files.name,
    tally: (notice) => tally(database, notice),
    links: {
      names: storedLinks(database).map(({ name }) => name),
      open: (name, from) => relationOf(database, name, from),
    },
    lookup: (name, key, answer) => lookupTable(database, name, key, answer),
  };
}

/** For expressions with no database behind them. */
export function emptyScope(codePage = 437): Scope {
  return { fields: [], page: loadCodePage(codePage), now: new Date(), formatCell };
}

const NO_ROW: Row = { bytes: new Uint8Array(), start: 0, place: 0 };

/** The calculator: an expression's value as text, through a print mask if there is one. */
export function calculate(expression: string, mask: string | undefined, scope: Scope, row = NO_ROW): Printed {
  const value = compileExpression(expression, scope);
  if (!mask || value.noValue?.(row))
    return { text: (value.numeric ? trimBlanks : trimPadding)(value.text(row)) };
  const print = compilePrintMask(mask.replace(/^:(.*):$/s, '$1'));
  return print({
    text: () => value.text(row),
    number: () => value.number(row),
    digits: value.digits?.(row),
    calculated: true,
  });
}
