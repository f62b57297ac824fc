import { TYPE_KINDS } from 'pcfile-core/internal';
import { choice, command, type FlagsOf, wholeNumber } from '../command.ts';

export const declaredField = command(
  'field',
  'Give a field a type, checks, a formula, a default and a rule, or show them. No value is rewritten without --convert or --recalculate.',
)
  .argument('<DB>')
  .argument('<FIELD>')
  .addOption(choice('--type <T>', 'the type', [...TYPE_KINDS, 'none']))
  .option('--form <F>', 'how values are written, such as MM/DD/YY')
  .addOption(wholeNumber('--decimals <N>', 'the decimal places of a number'))
  .option('--currency <SIGN>', 'the currency of a number, such as € or CHF; "" removes it')
  .addOption(wholeNumber('--pivot <YEAR>', 'the last year that two digits can mean'))
  .option('--choices <LIST>', 'the choices, as CODE=LABEL,...')
  .addOption(wholeNumber('--length <N>', 'fix the length, so that a longer value is refused'))
  .option('--grow', 'let the field grow as it is filled')
  .option('--heading <TEXT>', 'the name that people see')
  .option('--convert', 'rewrite the stored values in the new form')
  .option('--as-is', 'leave the stored values, and read them in the new form')
  .option('--required', 'refuse a blank')
  .option('--optional', 'allow a blank')
  .option('--unique', 'refuse a value that another record has')
  .option('--repeats', 'allow such a value')
  .option('--test <EXPR>', 'a condition that a value must meet')
  .option('--message <TEXT>', 'what to say when it does not')
  .option('--min <VALUE>', 'the least value')
  .option('--max <VALUE>', 'the greatest value')
  .option('--warn', 'only warn of a value that fails a check')
  .option('--refuse', 'refuse such a value')
  .option('--missing <LIST>', 'the codes that stand for no answer')
  .option('--skip-if <EXPR>', 'skip the field when this holds')
  .option('--move-on', 'go to the next field when this one is full')
  .option('--no-move-on', 'stay in it')
  .option('--carry', "start a new record with the last one's value")
  .option('--no-carry', 'start it blank')
  .option('--formula <EXPR>', 'work the value out, as with [Date out]+7; "" removes the formula')
  .option(
    '--default <EXPR>',
    'what a new record gets unless the field is typed in: text, or a formula such as =PARTS.PRICE; "" removes it',
  )
  .option('--auto-number', 'number new records, from above the highest number there is')
  .option('--no-auto-number', 'stop numbering them')
  .option('--rule <TEXT>', 'PC-File\'s own :mask:, "constant" and (calculation)')
  .option('--recalculate', 'run the calculation again for every record');

export type FieldFlags = FlagsOf<typeof declaredField>;
