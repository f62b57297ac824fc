import type { Database } from '../database/database.ts';
import { typeFor } from '../database/expression-scope.ts';
import { type RecordVisitor, visitSlots } from '../database/scan.ts';
import { PcFileError } from '../errors.ts';
import type { CodePage } from '../format/code-page.ts';
import { alignsRight, labelFor, recordLength, type StoredField, storedFields } from '../format/fields.ts';
import { BLANK, DELETED_MARK, markProblem } from '../format/record.ts';
import type { Job } from '../job.ts';
import { type FieldPart, isWhole, partOf } from '../language/names.ts';
import { PendingRecords } from '../records/edit/pending-records.ts';
import type { Design } from '../screen/design.ts';
import { at, counted, grouped, quoted, trimBlanks, trimPadding } from '../text.ts';
import { converter } from '../types/convert.ts';
import { fittedDecimal } from '../types/decimals.ts';
import { noteConverter } from './convert-notes.ts';
import { recalculating } from './recalculating.ts';
import { inheritedType, pageFor } from './resolve-design.ts';

/** Values that a new definition would cut or drop. */
export interface Loss {
  kind: 'cut' | 'dropped';
  field: string;
  count: number;
  examples: string[];
}

const EXAMPLES = 3;
const LOST_CHARACTER = '?'.charCodeAt(0);

export function describeLoss({ kind, field, count, examples }: Loss): string {
  return `${field}: ${counted(count, 'value')} would be ${kind}, such as ${examples.join(', ')}.`;
}

export function refuseLosses(losses: Loss[]): void {
  if (losses.length > 0) throw new PcFileError('bad-value', losses.map(describeLoss).join('\n'));
}

function fitted(text: string, field: StoredField, page: CodePage): string | undefined {
  if (!field.numeric || !/^-?\d*\.?\d*$/.test(text)) return page.cut(text, field.length);
  return fittedDecimal(text, field.length);
}

export async function convertRecords(
  database: Database,
  design: Design,
  slots: Uint32Array,
  keep: boolean,
  job?: Job,
  cloning = false,
) {
  const [page, target] = [database.page, pageFor(database, design)];
  const fields = storedFields(
    design.fields.map((field) => ({
      ...field,
      dataType: inheritedType(field, database),
      checks: field.checks ?? (field.part ? undefined : database.fields[field.source ?? -1]?.checks),
    })),
  );
  const converters = fields.map((field, i) => {
    const { convert, source } = at(design.fields, i);
    return convert && source !== undefined
      ? converter(typeFor(database, at(database.fields, source)), typeFor(database, field))
      : undefined;
  });
  const sources = design.fields.map(({ source, part }): FieldPart | undefined =>
    source === undefined ? undefined : partOf(at(database.fields, source), part?.start, part?.length),
  );
  const dropped = database.fields.filter((old) => !sources.some((source) => source?.field === old));
  const losses = new Map<string, Loss>();
  const lose = (kind: Loss['kind'], field: string, text: string) => {
    const loss = losses.get(kind + field) ?? { kind, field, count: 0, examples: [] };
    losses.set(kind + field, loss);
    if (loss.count++ < EXAMPLES) loss.examples.push(quoted(text, 30));
  };
  const refuse = (slot: number, why: string) =>
    new PcFileError('bad-value', `Record ${grouped(database.placeOf(slot))}: ${why}.`);
  const records = new PendingRecords(recordLength(fields));
  const cut = (field: string, text: string) => lose('cut', field, text);
  const noted = noteConverter({ database, design, fields, sources, page: target, inPlace: !cloning, cut });
  const { recalculate, recalculated } = recalculating(database, design);
  const { deleted } = database.contents.inventory;
  const visit: RecordVisitor = (bytes, start, slot) => {
    const position = records.reserve();
    const store = (field: StoredField, old: string, right = alignsRight(field)) => {
      const converted = (old && converters[field.index]?.(old)) || { text: old };
      if ('problem' in converted)
        throw refuse(slot, `${labelFor(field)}: ${quoted(old)} ${converted.problem}`);
      const { text } = converted;
      const stored = target.size(text) > field.length ? fitted(text, field, target) : text;
      if (stored === undefined)
        throw refuse(slot, `${text} does not fit ${labelFor(field)}, and a number's digits are never cut`);
      records.buffer.set(
        target.encode(right ? target.padded(stored, field.length, true) : stored),
        position + field.offset,
      );
      return stored === text ? undefined : text;
    };
    const notes = noted.convert(bytes, start, slot, records.buffer, position, store);
    for (const field of fields) {
      const source = sources[field.index];
      if (!source || noted.fields.has(field)) continue;
      const from = start + source.offset;
      let end = from + source.length;
      const [right, wasRight, convert] = [
        alignsRight(field),
        alignsRight(source.field),
        converters[field.index],
      ];
      const same = source.length === field.length && wasRight === right && isWhole(source);
      const realigned = convert !== undefined || (!same && (right || wasRight));
      while (end > from && bytes[end - 1] === BLANK) end--;
      const inPlace = page.fixedWidth ? !design.toUtf8 : isWhole(source);
      if (inPlace && !realigned && end - from <= field.length) {
        records.buffer.set(bytes.subarray(from, end), position + field.offset);
        continue;
      }
      const old = (realigned ? trimBlanks : trimPadding)(
        page.part(
          bytes,
          start + source.field.offset,
          source.field.length,
          source.offset - source.field.offset,
          source.length,
        ),
      );
      const tooLong = store(field, old, realigned && right);
      if (tooLong) cut(labelFor(field), tooLong);
    }
    for (const old of dropped) {
      const text = database.notes.text(old, slot, bytes, start);
      if (text) lose('dropped', labelFor(old), trimBlanks(text));
    }
    recalculate?.(records.buffer.subarray(position, position + records.recordLength), slot);
    const problem = markProblem(page.decode(records.buffer, position, position + 1));
    if (deleted[slot]) records.buffer[position] = DELETED_MARK;
    else if (problem) throw refuse(slot, problem);
    if (keep) records.keep(records.count, notes);
  };
  const visitAny: RecordVisitor = (bytes, start, slot) => {
    if (bytes[start] !== DELETED_MARK) return visit(bytes, start, slot);
    const record = Uint8Array.from(bytes.subarray(start, start + database.recordLength));
    // A number moves right as its field grows, and the mark must not go with it.
    if (alignsRight(at(fields, 0))) record[0] = record[1] === BLANK ? BLANK : LOST_CHARACTER;
    return visit(record, 0, slot);
  };
  await visitSlots(database, slots, deleted.includes(1) ? visitAny : visit, job, 'Converting');
  return { records, recalculated, losses: [...losses.values()] };
}
