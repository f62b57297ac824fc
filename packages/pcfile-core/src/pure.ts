// The parts that need no Node.js, and so can run in a page.
export * from './cells.ts';
export { codebookLines, hasCodebook } from './definition/codebook.ts';
export { withHeadings } from './definition/retarget.ts';
export { startingLength } from './definition/starting-length.ts';
export { ruleAsWritten } from './definition/written-rule.ts';
export type { RelatedChoice } from './errors.ts';
export * from './errors.ts';
export * from './format/code-page.ts';
export * from './format/fields.ts';
export { baseLetter, spelledOut } from './format/letters.ts';
export * from './format/limits.ts';
export { NOTE_LIMIT } from './format/note.ts';
export * from './format/note-rows.ts';
export * from './format/profile.ts';
export * from './format/smart-keys.ts';
export { codePageFrom } from './format/utf8-page.ts';
export { namedAsWritten } from './formats/table/column-names.ts';
export * from './formats/table/format-names.ts';
export { unguarded } from './formats/table/formula-guard.ts';
export { mapWriteOptions, type WriteOptions } from './formats/write-options.ts';
export { describeChange, describeEntry } from './history/history-text.ts';
export {
  boundFor,
  describeField,
  leastLength,
  tidiedValue,
} from './language/checks.ts';
export { CHOSEN_TESTS, takesValue, testInWords } from './language/condition-tests.ts';
export { entryReader } from './language/entered-value.ts';
export {
  activeRule,
  defaultFormula,
  type FieldRule,
  formatRule,
  formulaIn,
  type Mode,
  parseRule,
  withCalculation,
  withoutFormula,
} from './language/field-rules.ts';
export { signatureOf } from './language/functions/definition.ts';
export { FUNCTIONS } from './language/functions/table.ts';
export * from './language/masks.ts';
export { fieldInFormula, labelOfName, nameInExpression, tryField } from './language/names.ts';
export {
  ALL_RECORDS,
  describeSelection,
  type Filter,
  type Selection,
  type ViewSelection,
  wordsToFind,
} from './language/selection.ts';
export { MAX_SORT_KEYS, splitKeys } from './language/sort-keys.ts';
export { calculatedTitle, recordsOfView, type SavedView, type ViewColumn } from './language/view.ts';
export { wholeMatchesOf } from './language/whole-matches.ts';
export { defaultAsWritten, isFormulaDefault, withDefault } from './language/written-default.ts';
export { describeAccount, describeLeftOut, describeSetAside } from './operations/import/account-words.ts';
export type { ImportOptions } from './operations/import/options/table.ts';
export { optionLines, withAnsweredLines } from './operations/import/options/uses.ts';
export { cautionsFor, choicesFor, questionsFor } from './operations/import/remedies/problems.ts';
export type { ImportQuestion } from './operations/import/remedies/questions.ts';
export type { TriedImport, WayOut } from './operations/import/remedies/remedy.ts';
export { REMEDIES } from './operations/import/remedies/table.ts';
export { describeProblems, type ImportReport, problemTotal } from './operations/import/report.ts';
export { type RowSpan, spanOf } from './operations/import/row-spans.ts';
export * from './operations/import/update/update-report.ts';
export type { DesignAnswers, DesignQuestion } from './operations/redefine/questions.ts';
export { UPGRADE_QUESTION } from './operations/redefine/upgrade-question.ts';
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
export { hasRightToLeft, phrasesOf, type ShownCharacter, shownCharacters } from './right-to-left.ts';
export * from './screen/boxes.ts';
export * from './screen/design.ts';
export * from './screen/layout.ts';
export { tidyScreenWithin } from './screen/tidy.ts';
export * from './screen/validate.ts';
export * from './screen/wording.ts';
export * from './text.ts';
export { defaultPivot } from './types/calendar.ts';
export { yearsInWords } from './types/century.ts';
export { formatChoices, parseChoices } from './types/choice.ts';
export { clockIn } from './types/clock.ts';
export { withCurrency } from './types/currency.ts';
export { dayInWords } from './types/date.ts';
export * from './types/field-type.ts';
export { inWords } from './types/in-words.ts';
export * from './types/kinds.ts';
export { formatLocale } from './types/locale.ts';
export { sameValue } from './types/same.ts';
export * from './types/type-options.ts';
export * from './types/types.ts';
export type { Circumstances, NumberMarks, Reading, TypeOption } from './types/value-type.ts';
export { WAYS, type Way } from './upkeep/ways.ts';
