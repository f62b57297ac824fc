import { call } from '../bridge/call.ts';
import { remember } from '../input/form-state.ts';
import type { Place } from '../input/next-action.ts';
import { say } from '../state/messages.ts';
import { about, ask } from './ask.tsx';
import { currentRecord } from './formula-result.ts';

let last = { expression: '', mask: '' };

export async function calculator({ record = currentRecord(), row = 0 }: Place): Promise<void> {
  const help = record
    ? "A formula, such as 19.95*3. It can use the record's fields, as in QTY*PRICE."
    : 'A formula, such as 19.95*3 or ROUND(100/7,2).';
  const answer = await ask({
    title: 'Calculator',
    placement: row > 12 ? 'top' : 'bottom',
    // The formula is last, so that Enter there gives the answer.
    start: 1,
    questions: {
      mask: {
        label: 'Print mask',
        value: last.mask,
        length: 40,
        help: 'Optional: z,zz#.## prints 1,234.50.',
      },
      expression: {
        label: 'Formula',
        value: last.expression,
        help,
        formula: { gives: 'value', record, maskLine: 0 },
      },
    },
    submit(typed) {
      last = typed;
      return about(1, call('calculate', { ...typed, record }));
    },
  });
  if (answer === undefined) return;
  remember(answer.trim(), /^-?\d*\.\d+$/.test(answer.trim()));
  say(`The answer is ${answer.trim()}. Ctrl+W writes it.`);
}
