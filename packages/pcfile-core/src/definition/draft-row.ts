import { recordLength } from '../format/fields.ts';
import { blankRecord, exportedText, storeField } from '../format/record.ts';
import type { Row, Scope } from '../language/value.ts';
import { trimPadding } from '../text.ts';

/** A stored record as fields that are being defined would hold it. A new field is blank. */
export function draftRow(draft: Scope, stored: Scope, row: Row): Row {
  const { page } = draft;
  const bytes = blankRecord(recordLength(draft.fields));
  for (const field of draft.fields) {
    const old = stored.fields.find(({ name }) => name === field.name);
    const text = old ? trimPadding(exportedText(row.bytes, row.start, old, stored.page)) : '';
    storeField(bytes, field, page.cut(text, field.length), page);
  }
  return { bytes, start: 0, place: row.place };
}
