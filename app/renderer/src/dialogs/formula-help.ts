import { FUNCTIONS, fit, signatureOf, wrapText } from 'pcfile-core/pure';
import { READER_WIDTH } from './reader.tsx';

const EXAMPLE_COLUMN = 33;

const FORMULAS = [
  ['PRICE*1.2', 'Arithmetic has + - * / ^ and parentheses.'],
  ['[Date out]+14', 'A name with blanks goes in brackets.'],
  ['TOWN="Kent"', 'The whole value, in any letter case.'],
  ['OWED>100 AND NOT TOWN="Kent"', 'Compare with = <> < > <= >=. Join with AND, OR and NOT.'],
  ['STARTS(NAME,"Ann")', 'Ann, Anna and Annette.'],
  ['DUE<"2025-01-31"', 'Text and dates go in quotes.'],
  ['IF(QTY>9,"bulk","single")', 'One value or the other.'],
  ['SUM(LOANS.FEE)', "A total of a linked database's records."],
  ['10/0', 'No value: it shows as #N/A, and stays out of totals.'],
] as const;

const CLASSIC = [
  ['NAME="SMI"', 'Begins with. _ stands for any character.'],
  ['NAME=~ith~', 'Contains.'],
  ['NAME=?Smith?', 'Sounds like.'],
  ['OWED>100 & (ZIP="98" | ZIP="99")', 'Compare with = != < > <= >=. & is "and", and | is "or".'],
] as const;

const KEYS =
  '→ at the end of the line takes the marked suggestion. So does Tab, and ↑ ↓ mark another, unless what you typed names a field already and there is another line to go to. Enter takes a suggestion only after ↑ or ↓.';

function example([formula, meaning]: readonly [string, string]): string[] {
  return wrapText(meaning, READER_WIDTH - EXAMPLE_COLUMN).map(
    (line, i) => fit(i === 0 ? formula : '', EXAMPLE_COLUMN) + line,
  );
}

const indented = (text: string) => wrapText(text, READER_WIDTH - 4).map((line) => `    ${line}`);

/** What help says on a line that takes a formula. */
export function formulaHelp(classic = false): string[] {
  return [
    classic
      ? "This line is in PC-File's own language, Classic:"
      : 'A formula is written as in a spreadsheet, with fields in place of cells:',
    '',
    ...(classic ? CLASSIC : FORMULAS).flatMap(example),
    '',
    ...wrapText(KEYS, READER_WIDTH),
    '',
    'Functions. An argument in [ ] can be left out.',
    '',
    ...FUNCTIONS.flatMap((row) => [
      signatureOf(row),
      ...indented(row.help),
      ...indented(`${row.example.formula} gives ${row.example.result}`),
    ]),
    '',
  ];
}
