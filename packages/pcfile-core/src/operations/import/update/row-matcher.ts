import type { Database } from '../../../database/database.ts';
import { PcFileError } from '../../../errors.ts';
import { labelFor, type StoredField } from '../../../format/fields.ts';
import type { Note } from '../../../format/note.ts';
import { exportedText } from '../../../format/record.ts';
import type { Job } from '../../../job.ts';
import type { PendingRecords } from '../../../records/edit/pending-records.ts';
import { BLANK_KEY } from '../../../records/query/key-numbers.ts';
import type { FieldChecker } from '../../../records/rules/field-checker.ts';
import { type Reviser, reviser } from '../../../records/rules/revise.ts';
import { counted } from '../../../text.ts';
import { runsOn } from '../../../types/field-type.ts';
import { ByteHash } from '../byte-hash.ts';
import type { ImportProblem } from '../report.ts';
import type { Tally } from '../tally.ts';
import { type AbsentFate, absentFate } from './absent.ts';
import { ChangeList, fieldChanges } from './change-list.ts';
import { KeyClaims } from './key-claims.ts';
import type { KeyedRecords } from './keyed-records.ts';
import { isBlankIn, type RecordAt, rowDiffer } from './row-differences.ts';
import type { UpdateOptions, UpdateReport } from './update-report.ts';

/** A stored record that a row changes. */
export interface Changed {
  slot: number;
  place: number;
  old: Uint8Array;
  /** The fields that the row changes. */
  fields: StoredField[];
  notes: Note[];
}

export interface Matching {
  database: Database;
  stored: KeyedRecords;
  options: UpdateOptions;
  dryRun?: boolean;
  nearKeys?: 'same' | 'new';
  /** Rows that an earlier reading found to share their key. Each is refused. */
  repeated?: ReadonlySet<number>;
  checker: FieldChecker;
}

/** Pairs each of a file's rows with the stored record of its key, for one reading of the file. */
export class RowMatcher {
  readonly keys: readonly StoredField[];
  readonly #counts = { added: 0, changed: 0, unchanged: 0, absent: 0, passedOver: 0, blanksKept: 0 };
  readonly claims: KeyClaims;
  readonly #leftOut: Set<string>;
  readonly #list: ChangeList;
  readonly #previewSum?: ByteHash;
  readonly #differ: ReturnType<typeof rowDiffer>;
  readonly #revise?: Reviser;
  readonly #fate: AbsentFate;
  /** A field of the key for which the file has no column. */
  readonly #lacking?: StoredField;
  readonly #scratch: Uint8Array;
  #rowsSeen = 0;

  constructor(
    private readonly matching: Matching,
    private readonly supplied: readonly StoredField[],
  ) {
    const { database, stored, options, dryRun, checker } = matching;
    this.keys = stored.key.fields;
    this.#lacking = this.keys.find((field) => !supplied.includes(field));
    this.claims = new KeyClaims(stored, matching.nearKeys);
    this.#leftOut = new Set(
      options.leftOut?.map((one) => ('slot' in one ? `slot ${one.slot}` : `${one.row} ${one.field ?? ''}`)),
    );
    this.#list = new ChangeList(dryRun ? (options.listFrom ?? 0) : undefined);
    if (dryRun || options.previewSum !== undefined) this.#previewSum = new ByteHash();
    this.#differ = rowDiffer(database, supplied, this.keys);
    this.#scratch = new Uint8Array(database.recordLength);
    this.#revise = reviser(database);
    this.#fate = absentFate(database, options, this.keys, checker);
  }

  #isLeftOut(row: number, field?: StoredField): boolean {
    return this.#leftOut.size > 0 && this.#leftOut.has(`${row} ${field?.index ?? ''}`);
  }

  #attest(number: number, { bytes, start }: RecordAt, notes: readonly Note[] = []): void {
    if (!this.#previewSum) return;
    this.#previewSum.add(number);
    this.#previewSum.addBytes(bytes, start, start + this.matching.database.recordLength);
    for (const { text } of notes) this.#previewSum.addBytes(Buffer.from(text));
  }

  #passOver(): undefined {
    this.#counts.passedOver++;
  }

  /**
   * Says whether a row is new or changes a record. Undefined if there is nothing to store.
   * For a change, `encoded` is overwritten with the record as it will be.
   * A row that is not `sound` is never stored, but its record does not count as absent.
   */
  match(encoded: RecordAt, row: number, notes: readonly Note[], sound: boolean): 'new' | Changed | undefined {
    const { stored, options } = this.matching;
    this.#rowsSeen++;
    if (this.#lacking) return undefined;
    const key = stored.numbers.of(encoded.bytes, encoded.start);
    if (key === BLANK_KEY) {
      if (!sound) return undefined;
      throw new PcFileError('bad-value', `${this.keys.map(labelFor).join(', ')}: the key is blank.`);
    }
    if (this.matching.repeated?.has(row)) {
      this.claims.spare(encoded);
      const words = stored.keyInWords(encoded.bytes, encoded.start);
      throw new PcFileError('bad-value', `${words} is another row's key too.`);
    }
    const slot = this.claims.slotFor(key, encoded, row);
    if (slot === 'doubtful' || !this.claims.claim(key, slot, encoded, row) || !sound) return undefined;
    if (options.only === (slot === 'new' ? 'update' : 'add')) return this.#passOver();
    if (slot !== 'new') return this.#change(encoded, row, notes, slot);
    this.#attest(row, encoded, notes);
    return this.#isLeftOut(row) ? this.#passOver() : 'new';
  }

  #change(encoded: RecordAt, row: number, rowNotes: readonly Note[], slot: number): Changed | undefined {
    const { database, stored, options } = this.matching;
    const { bytes, start } = encoded;
    const before = stored.recordAt(slot);
    const differing = this.#differ(encoded, rowNotes, before, slot);
    if (differing.length === 0) return void this.#counts.unchanged++;
    const noteOf = (field: StoredField) => rowNotes.find((note) => note.field === field.index);
    const isKept = (field: StoredField) =>
      !options.blankClears && isBlankIn(bytes, start, field) && !noteOf(field);
    const wanted = differing.filter((field) => !isKept(field));
    this.#counts.blanksKept += differing.length - wanted.length;
    if (wanted.length === 0) return void this.#counts.unchanged++;
    this.#attest(row, encoded, rowNotes);
    this.#attest(slot, before);
    const fields = wanted.filter((field) => !this.#isLeftOut(row, field));
    if (fields.length === 0 || this.#isLeftOut(row)) return this.#passOver();

    const old = before.bytes.subarray(before.start, before.start + database.recordLength);
    const given = this.#revise && this.supplied.filter((field) => !isKept(field));
    const [record, place] = [bytes.subarray(start, start + old.length), stored.placeOf(slot)];
    const revised = this.#scratch;
    revised.set(old);
    for (const { offset, length } of fields)
      for (let i = offset; i < offset + length; i++) revised[i] = record[i] as number;
    record.set(revised);
    // A note that now fits its field replaces the long one too.
    const notes = fields
      .filter(runsOn)
      .map((field) => noteOf(field) ?? { field: field.index, start: new Uint8Array(), text: '' });
    if (given) this.#revise?.(record, place, given, notes);
    return { slot, place, old, fields, notes };
  }

  /** Counts a row that is going to be stored. */
  keep(record: Uint8Array, row: number, notes: readonly Note[], change?: Changed): void {
    const { database, stored } = this.matching;
    this.#counts[change ? 'changed' : 'added']++;
    this.#list.add(() => ({
      ...(change ? { kind: 'changed', row, place: change.place } : { kind: 'new', row }),
      key: stored.keyInWords(change?.old ?? record),
      fields: fieldChanges(database, change, record, notes, change?.fields ?? this.supplied),
    }));
  }

  #keyProblems(rows: number): ImportProblem[] {
    const { options } = this.matching;
    if (this.#lacking)
      return [{ kind: 'key', message: `No column goes to the key ${labelFor(this.#lacking)}.` }];
    const problems = this.claims.problems();
    if (rows > this.#rowsSeen && (options.absent ?? 'keep') !== 'keep') {
      const message = `With ${counted(rows - this.#rowsSeen, 'row')} unread, it is not known which records are absent.`;
      problems.push({ kind: 'key', message });
    }
    return problems;
  }

  /** Call it after the file's last row. It adds to `records` the absent ones that are marked or deleted. */
  async finish(records: PendingRecords, tally: Tally, rows: number, job: Job): Promise<UpdateReport> {
    const { database, stored, options } = this.matching;
    const { marks, of } = this.#fate;
    for (const problem of this.#keyProblems(rows)) tally.add(problem);
    const written = records.count;
    for (let slot = 0; slot < stored.keyed.length && !this.#lacking; slot++) {
      if (!this.claims.isAbsent(slot)) continue;
      if (this.#counts.absent++ % 1_024 === 0) await job.step('Comparing', slot, stored.keyed.length);
      const [old, place] = [stored.record(slot), stored.placeOf(slot)];
      if ((options.absent ?? 'keep') !== 'keep') this.#attest(slot, { bytes: old, start: 0 });
      const record = this.#leftOut.has(`slot ${slot}`) ? undefined : of(old, place);
      if (record) records.add(slot, record);
      this.#list.add(() => ({
        ...{ kind: 'absent', slot, place, key: stored.keyInWords(old) },
        values: database.fields.map((field) => exportedText(old, 0, field, database.page)),
        fields: record && marks ? fieldChanges(database, { slot, old }, record, [], [marks]) : [],
      }));
    }
    return {
      ...this.#counts,
      marked: marks ? records.count - written : 0,
      deleted: marks ? 0 : records.count - written,
      repeatedRows: this.claims.repeatedRows,
      changes: this.#list.changes,
      listable: this.#list.count,
      previewSum: this.#previewSum?.value,
    };
  }
}
