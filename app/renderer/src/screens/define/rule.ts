import type { DesignedField } from '@pcfile/main/contract';
import {
  activeRule,
  at,
  describeMask,
  type FieldRule,
  formatRule,
  formulaIn,
  isNumeric,
  labelFor,
  type Mode,
  parseRule,
  refusedCharacter,
  tryField,
  withoutFormula,
} from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { ask } from '../../dialogs/ask.tsx';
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
  'mask' | 'maskWhen' | 'constant' | 'constantWhen' | 'calculation' | 'calculationWhen' | 'trial',
  string
>;

const clause = (text: string, when: string) => (text ? { text, only: WHEN[when] } : undefined);

/** Only what is wholly in parentheses is PC-File's own calculation. */
function isClassic(text: string): boolean {
  return parseRule({ name: '', rule: text }).calculation?.text === text.trim();
}

function ruleText(answers: Answers): string {
  const calculation = answers.calculation.trim();
  const worked = clause(calculation.replace(/^= */, ''), answers.calculationWhen);
  const rule: FieldRule = {
    mask: clause(answers.mask.trim(), answers.maskWhen),
    constant: clause(answers.constant && `"${answers.constant}"`, answers.constantWhen),
    calculation: worked && !isClassic(calculation) ? { ...worked, formula: true } : worked,
  };
  return formatRule(rule);
}

/** A field's mask, constant and calculation, with a line to try them in. Gives the rule's text. */
export function askRule(
  fields: DesignedField[],
  index: number,
  alphabet: Alphabet,
): Promise<string | undefined> {
  const field = at(fields, index);
  const { mask, constant, calculation } = parseRule(field);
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
    if (answers.calculation.trim()) return answers.trial && `The result would be ${result || 'blank'}.`;
    const { page } = alphabet;
    const { ranges } = activeRule(parseRule({ name: '', rule: answers.mask }), 'add');
    const refused = refusedCharacter(ranges, isNumeric(field), answers.trial, page);
    if (refused !== undefined)
      return `"${refused}" would be refused: ${labelFor(field)} ${describeMask(ranges, isNumeric(field), page)}.`;
    return `${answers.trial ? 'That would be accepted. ' : ''}A new record starts with ${result ? `"${result}"` : 'it blank'}.`;
  };
  return ask({
    title: `${labelFor(field)}: mask, constant and calculation`,
    questions: {
      ready: {
        label: 'Takes',
        choices: [...Object.keys(READY_MASKS), OWN],
        value: nameIn(READY_MASKS, mask?.text ?? '') ?? OWN,
        help: 'Space goes through the ready masks.',
      },
      mask: {
        label: 'Mask',
        value: mask?.text,
        length: 53,
        help: 'Pairs of characters between colons, each a range: :09AZ--: is digits, capitals and a dash.',
      },
      maskWhen: when(mask?.only),
      constant: {
        label: 'Constant',
        value: constant?.text.slice(1, -1),
        length: 51,
        help: 'Filled in when the form opens, and can be typed over.',
      },
      constantWhen: when(constant ? constant.only : 'add'),
      calculation: {
        label: 'Calculation',
        value: calculation?.formula ? `=${calculation.text}` : calculation?.text,
        length: 2_000,
        formula: { gives: 'value', fields, isClassic },
        help: "A formula, such as =QTY*PRICE or =[Date out]+7. Wholly in ( ), it is PC-File's own.",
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
      const { mask, constant, calculation } = typed;
      const answers = {
        ...typed,
        mask: respell(mask),
        constant: respell(constant),
        calculation: formulaIn(ruleText(typed)) ? calculation : respell(calculation),
      };
      await tryOut(answers).catch((error: unknown) =>
        Promise.reject(error instanceof Refusal ? new Refusal({ message: error.message }) : error),
      );
      return ruleText(answers);
    },
  });
}
