// The parts that need no Node.js, and so can run in a page.
export * from './cells.ts';
export { codebookLines, hasCodebook } from './definition/codebook.ts';
export { ruleAsWritten } from './definition/written-rule.ts';
export type { RelatedChoice } from './errors.ts';
export * from './errors.ts';
export * from './format/code-page.ts';
export * from './format/fields.ts';
export { baseLetter } from './format/letters.ts';
export * from './format/limits.ts';
export { isNote, NOTE_LIMIT } from './format/note.ts';
export * from './format/note-rows.ts';
export * from './format/profile.ts';
export * from './format/smart-keys.ts';
export { codePageFrom } from './format/utf8-page.ts';
export { describeProblems, type ImportReport, problemTotal } from './interchange/import/report.ts';
export * from './interchange/import/update/update-report.ts';
export { namedAsWritten } from './interchange/table/column-names.ts';
export * from './interchange/table/format-names.ts';
export { unguarded } from './interchange/table/formula-guard.ts';
export {
  boundFor,
  describeChecks,
  describeField,
  describeRange,
  leastLength,
  tidiedValue,
  valueProblem,
} from './language/checks.ts';
export { CONDITION_TESTS, type Condition, takesValue } from './language/conditions.ts';
export { entryReader } from './language/entered-value.ts';
export { activeRule, type FieldRule, formatRule, type Mode, parseRule } from './language/field-rules.ts';
export * from './language/masks.ts';
export { nameInExpression, tryField } from './language/names.ts';
export {
  ALL_RECORDS,
  describeSelection,
  type Filter,
  type Narrowing,
  type Selection,
  type ViewSelection,
  wordsToFind,
} from './language/selection.ts';
export { MAX_SORT_KEYS, splitKeys } from './language/sort-keys.ts';
export { recordsOfView, type SavedView, type ViewColumn } from './language/view.ts';
export { hasRightToLeft, phrasesOf, type ShownCharacter, shownCharacters } from './phrases.ts';
export { describeChange, describeEntry } from './records/history-text.ts';
export { addressLabel, addressLabelNotices } from './report/address-label.ts';
export {
  descriptionLine,
  freeFormReport,
  pageReport,
  paintedRuns,
  type RunSource,
  rowColumns,
  rowReport,
} from './report/format-makers.ts';
export { descriptionOf } from './report/format-parser.ts';
export { CUSTOM_SHEET, LABEL_SHEETS } from './report/label-sheet.ts';
export { fullWidthMarker, withWideMarkers } from './report/letter-parser.ts';
export * from './report/options.ts';
export { CELL, type PaperPage, pageSetter } from './report/typesetting.ts';
export * from './screen/boxes.ts';
export * from './screen/design.ts';
export * from './screen/layout.ts';
export { tidyScreen, tidyScreenWithin } from './screen/tidy.ts';
export * from './screen/validate.ts';
export * from './screen/wording.ts';
export * from './text.ts';
export { formatChoices, parseChoices } from './values/choice.ts';
export { clockIn } from './values/clock.ts';
export { DATE_FORMS, dateInForm, defaultPivot } from './values/dates.ts';
export { inWords } from './values/in-words.ts';
export { sameValue } from './values/same.ts';
export { Total } from './values/total.ts';
export * from './values/types.ts';
export type { Cell, Circumstances, NumberMarks, Reading, ValueType } from './values/value-type.ts';
export { readingsOf } from './values/written-numbers.ts';
