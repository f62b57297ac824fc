import { PcFileError } from '../errors.ts';
import { labelFor, recordLength } from '../format/fields.ts';
import { otherSpellings, spelledOut } from '../format/letters.ts';
import { exportedText } from '../format/record.ts';
import { runsOn } from '../types/field-type.ts';
import { foldedNote } from './comparison.ts';
import { conditionTest, type DescribedField, describeCondition, type RowTest } from './conditions.ts';
import { expressionTest } from './expression-test.ts';
import { foldedContain } from './matching.ts';
import { findField, labelOfName } from './names.ts';
import type { Filter, Search, Selection } from './selection-schema.ts';
import { classicMatch, startMatch, wholeMatch } from './simple-search.ts';
import type { Row, Scope } from './value.ts';
import { wholeWordsTest } from './whole-words.ts';

export type { Filter, Selection, ViewSelection } from './selection-schema.ts';

export const ALL_RECORDS: Search = { kind: 'all' };

/** Longest first, since that is the likeliest to rule a record out. */
export function wordsToFind(text: string): string[] {
  return text
    .split(' ')
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
}

export function compileSelection(selection: Selection | Filter, given: Scope): RowTest {
  const page = given.caseFind ? given.page.comparing(false) : given.page;
  const scope = { ...given, page };
  const { fields } = scope;
  switch (selection.kind) {
    case 'all':
      return () => true;
    case 'expression':
      return expressionTest(selection.text, {
        ...scope,
        language: selection.classic ? 'classic' : 'formula',
      });
    case 'anywhere': {
      if (selection.whole) {
        const holds = compileSelection({ kind: 'anywhere', text: selection.text }, given);
        const standAlone = wholeWordsTest(wordsToFind(page.adapt(selection.text).text), scope);
        return (row) => holds(row) && standAlone(row);
      }
      const blind = given.caseFind ? page : page.comparing(true, true);
      const whole = recordLength(fields) - 1;
      const words = wordsToFind(page.adapt(selection.text).text).map((word) => {
        const find = blind.finder(blind.fold(word));
        // One pass over the record rules most of them out.
        const asTyped = ({ bytes, start }: Row) =>
          find(bytes, start, whole) &&
          fields.some(({ offset, length }) => find(bytes, start + offset, length));
        const others = given.caseFind ? [] : otherSpellings(word).filter((other) => page.has(other));
        if (others.length === 0) return asTyped;
        // These find too much, since æ is compared as a, so what they find is read again.
        const [finders, wanted] = [others.map((other) => blind.finder(blind.fold(other))), spelledOut(word)];
        return (row: Row) =>
          asTyped(row) ||
          (finders.some((findOther) => findOther(row.bytes, row.start, whole)) &&
            fields.some((field) =>
              spelledOut(exportedText(row.bytes, row.start, field, page)).includes(wanted),
            ));
      });
      const notes = fields.filter(runsOn);
      if (notes.length === 0) return (row) => words.every((found) => found(row));
      const patterns = wordsToFind(page.adapt(selection.text).text).map((word) => blind.fold(word));
      return (row) => {
        const lacking = patterns.filter((_, i) => !words[i]?.(row));
        const texts = lacking.length === 0 ? [] : notes.flatMap((field) => scope.note?.(field, row) ?? []);
        const folded = texts.map((text) => foldedNote(page.adapt(text).text, blind));
        return lacking.every((pattern) => folded.some((note) => foldedContain(note, pattern)));
      };
    }
    case 'condition': {
      const { field, test, value } = selection;
      const own = findField(fields, field);
      if (test === 'matches') return (selection.asStored ? classicMatch : startMatch)(own, value, scope);
      if (test === 'matches whole') return wholeMatch(own, value, scope);
      return conditionTest(own, test, selection, scope);
    }
    case 'narrowed': {
      const conditions = selection.by.map(
        (one): Filter => ({ kind: 'condition', test: 'is', asStored: true, ...one }),
      );
      return compileSelection({ kind: 'view', filters: [...conditions, selection.base], order: [] }, given);
    }
    case 'view': {
      const tests = selection.filters.map((filter) => compileSelection(filter, given));
      if (selection.only) tests.push(compileSelection({ kind: 'marked', ids: selection.only }, given));
      const [first = () => true, ...others] = tests;
      return others.reduce((before, test) => (row) => before(row) && test(row), first);
    }
    case 'marked': {
      const ids = new Set(selection.ids);
      return (row) => ids.has(given.idOf?.(row) ?? 0);
    }
    case 'duplicates':
      throw new PcFileError(
        'bad-value',
        'Duplicates can be printed or exported, but not changed all at once.',
      );
    case 'simple': {
      const match = selection.classic ? classicMatch : startMatch;
      const tests = fields.flatMap((field) => {
        const typed = selection.values[field.index];
        return typed ? [match(field, typed, scope)] : [];
      });
      return (row) => tests.every((test) => test(row));
    }
  }
}

export function describeSelection(selection: Selection | Filter, fields: readonly DescribedField[]): string {
  if (selection.kind === 'condition') return describeCondition(selection, fields);
  if (selection.kind === 'view') {
    const filters = selection.filters
      .filter(({ kind }) => kind !== 'all')
      .map((filter) => describeSelection(filter, fields));
    return selection.only ? 'Marked by hand' : (selection.name ?? (filters.join(' & ') || 'All'));
  }
  if (selection.kind === 'all') return 'All';
  if (selection.kind === 'marked') return 'Marked by hand';
  if (selection.kind === 'expression') return selection.text;
  if (selection.kind === 'anywhere') return selection.whole ? `"${selection.text}"` : `~${selection.text}~`;
  if (selection.kind === 'duplicates') return `alike in ${selection.parts.join(' ')}`;
  if (selection.kind === 'narrowed') {
    const base = selection.base.kind === 'all' ? [] : [describeSelection(selection.base, fields)];
    const values = selection.by.map(
      ({ field, value }) => `${labelOfName(fields, field)}=${value || '(blank)'}`,
    );
    return [...base, ...values].join(' & ');
  }
  const typed = fields.flatMap((field, i) =>
    selection.values[i] ? `${labelFor(field)}=${selection.values[i]}` : [],
  );
  return typed.join(' & ') || 'All';
}
