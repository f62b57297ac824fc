import type { DesignedField } from '@pcfile/main/contract';
import {
  activeRule,
  at,
  defaultAsWritten,
  defaultFormula,
  describeMask,
  type FieldRule,
  formatRule,
  formulaIn,
  isFormulaDefault,
  isNumeric,
  labelFor,
  type Mode,
  parseRule,
  refusedCharacter,
  tryField,
  withDefault,
  withoutFormula,
} from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { ask } from '../../dialogs/ask.tsx';
import { screen } from '../../state/store.ts';
import type { Alphabet } from './alphabet.ts';

const OWN = 'My own';

const READY_MASKS: Record<string, string> = {
  Anything: '',
  Digits: ':09:',
  Letters: ':azAZ  :',
  'Yes or no': ':YYNNyynn:',
  'Phone number': ':09))((--  ++:',
  "Today's date": ':MM/DD/YY*09//:',
  'Time of day': ':TIME*09:::',
  'Unique number': ':UNIQUE*:',
  'Same as the last record': ':DUPE*:',
  'Read-only': ':BA:',
};

const WHEN: Record<string, Mode | undefined> = {
  Always: undefined,
  'When adding': 'add',
  'When modifying': 'modify',
};
const nameIn = <Value>(table: Record<string, Value>, value: Value) =>
  Object.keys(table).find((name) => table[name] === value);

type Answers = Record<
  'mask' | 'maskWhen' | 'default' | 'defaultWhen' | 'calculation' | 'calculationWhen' | 'trial',
  string
>;

const clause = (text: string, when: string) => (text ? { text, only: WHEN[when] } : undefined);

/** Only what is wholly in parentheses is PC-File's own calculation. */
function isClassic(text: string): boolean {
  return parseRule({ name: '', rule: text }).calculation?.text === text.trim();
}

const namesAround = (fields: DesignedField[]) => ({ fields, links: screen().database?.links ?? [] });

function ruleFrom(answers: Answers, fields: DesignedField[]): string {
  const calculation = answers.calculation.trim();
  const worked = clause(calculation.replace(/^= */, ''), answers.calculationWhen);
  const rule: FieldRule = {
    mask: clause(answers.mask.trim(), answers.maskWhen),
    calculation: worked && !isClassic(calculation) ? { ...worked, formula: true } : worked,
  };
  const start = withDefault({}, answers.default, namesAround(fields));
  if (start.calculation && worked)
    throw new Refusal({
      message: 'A field with a calculation needs no default. Empty one of the two lines.',
    });
  if (start.calculation && answers.defaultWhen !== 'When adding')
    throw new Refusal({ message: 'A default that is a formula applies only when adding.' });
  const constant = start.constant && clause(start.constant.text, answers.defaultWhen);
  return formatRule({ ...rule, constant, calculation: start.calculation ?? rule.calculation });
}

/** A field's mask, default and calculation, with a line to try them in. Gives the rule's text. */
export function askRule(
  fields: DesignedField[],
  index: number,
  alphabet: Alphabet,
): Promise<string | undefined> {
  const field = at(fields, index);
  const rule = parseRule(field);
  const { mask, constant } = rule;
  // A rule that has a constant beside its default formula needs both lines.
  const calculation = defaultFormula(rule) && !constant ? undefined : rule.calculation;
  const ruleText = (answers: Answers) => ruleFrom(answers, fields);
  const isFormula = (text: string) => isFormulaDefault(text, namesAround(fields));
  const when = (only?: Mode) => ({
    label: '  applies',
    choices: Object.keys(WHEN),
    value: nameIn(WHEN, only),
  });
  const tryOut = (answers: Answers) => {
    const named = new Map(
      [...answers.trial.matchAll(/(?:\[([^\]]+)\]|(\S+?))=(\S*)/g)].map(([, heading, name, value = '']) => [
        tryField(fields, heading ?? name ?? ''),
        value,
      ]),
    );
    const values = fields.map((own) => named.get(own) ?? '');
    return call('tryRule', {
      fields: fields.with(index, { ...field, rule: ruleText(answers) }),
      index,
      values,
      codePage: alphabet.page.number,
    });
  };
  const verdict = async (answers: Answers): Promise<string> => {
    const result = await tryOut({ ...answers, maskWhen: 'Always', calculationWhen: 'Always' });
    // Until there are values to try, the line's own panel shows the result for a record.
    if (answers.calculation.trim() || isFormula(answers.default))
      return answers.trial && `The result would be ${result || 'blank'}.`;
    const { page } = alphabet;
    const { ranges } = activeRule(parseRule({ name: '', rule: answers.mask }), 'add');
    const refused = refusedCharacter(ranges, isNumeric(field), answers.trial, page);
    if (refused !== undefined)
      return `"${refused}" would be refused: ${labelFor(field)} ${describeMask(ranges, isNumeric(field), page)}.`;
    return `${answers.trial ? 'That would be accepted. ' : ''}A new record starts with ${result ? `"${result}"` : 'it blank'}.`;
  };
  return ask({
    title: `${labelFor(field)}: mask, default and calculation`,
    questions: {
      ready: {
        label: 'Takes',
        choices: [...Object.keys(READY_MASKS), OWN],
        value: nameIn(READY_MASKS, mask?.text ?? '') ?? OWN,
        help: 'Space lists the ready masks.',
      },
      mask: {
        label: 'Mask',
        value: mask?.text,
        length: 53,
        help: 'Pairs of characters between colons, each a range: :09AZ--: is digits, capitals and a dash.',
      },
      maskWhen: when(mask?.only),
      default: {
        label: 'Default',
        value: defaultAsWritten(rule, namesAround(fields)),
        length: 2_000,
        formula: { gives: 'value', fields, linked: true, isPlain: (text) => !isFormula(text) },
        help: 'Text, or a formula such as =TODAY()+7 or a price to look up, =PARTS.PRICE. It can be typed over.',
      },
      defaultWhen: when(constant ? constant.only : 'add'),
      calculation: {
        label: 'Calculation',
        value: calculation?.formula ? `=${calculation.text}` : calculation?.text,
        length: 2_000,
        formula: { gives: 'value', fields, linked: true, isClassic },
        help: "Worked out at every save, and never typed: =QTY*PRICE. Wholly in ( ), it is PC-File's own.",
      },
      calculationWhen: when(calculation?.only),
      trial: {
        label: 'Try it',
        length: 200,
        help: 'Type a value to try the mask. To try a calculation, type QTY=2 PRICE=1.5.',
      },
    },
    previewLines: 1,
    async preview(typed, changed) {
      const ready = changed === 'ready' ? READY_MASKS[typed.ready] : undefined;
      // A date that also applied when modifying would overwrite the day on which the record was added.
      const answers =
        ready === undefined
          ? { ready: nameIn(READY_MASKS, typed.mask) ?? OWN }
          : { mask: ready, maskWhen: /YY\*|TIME/.test(ready) ? 'When adding' : 'Always' };
      const line = await verdict({ ...typed, ...answers }).catch((error: unknown) =>
        error instanceof Refusal ? error.message : Promise.reject(error),
      );
      return { lines: [line], answers: changed === 'ready' && ready === undefined ? {} : answers };
    },
    async submit(typed) {
      const respell = await alphabet.admit([withoutFormula(ruleText(typed))]);
      if (!respell) return undefined;
      const { mask, calculation } = typed;
      const answers = {
        ...typed,
        mask: respell(mask),
        default: isFormula(typed.default) ? typed.default : respell(typed.default),
        calculation: formulaIn(ruleText(typed)) ? calculation : respell(calculation),
      };
      await tryOut(answers).catch((error: unknown) =>
        Promise.reject(error instanceof Refusal ? new Refusal({ message: error.message }) : error),
      );
      return ruleText(answers);
    },
  });
}
