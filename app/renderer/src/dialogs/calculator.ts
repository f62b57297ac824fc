import { call, peek } from '../bridge/call.ts';
import { remember } from '../input/form-state.ts';
import type { Place } from '../input/next-action.ts';
import { say } from '../state/messages.ts';
import { about, ask } from './ask.tsx';

let last = { expression: '', mask: '' };

export async function calculator({ record, row = 0 }: Place): Promise<void> {
  const help = record
    ? "It can use this record's fields, as in QTY*PRICE."
    : 'Numbers and + - * / % ^, as in (19.95*3).2 for two decimals.';
  const answer = await ask({
    title: 'Calculator',
    placement: row > 12 ? 'top' : 'bottom',
    // The expression is last, so that Enter there gives the answer.
    start: 1,
    questions: {
      mask: {
        label: 'Print mask',
        value: last.mask,
        length: 40,
        help: 'Optional: z,zz#.## prints 1,234.50.',
      },
      expression: { label: 'Expression', value: last.expression, help },
    },
    previewLines: 1,
    preview: async (typed) => ({
      lines: [`= ${(typed.expression && (await peek('calculate', { ...typed, record }))) || ''}`],
    }),
    submit(typed) {
      last = typed;
      return about(1, call('calculate', { ...typed, record }));
    },
  });
  if (answer === undefined) return;
  remember(answer.trim(), /^-?\d*\.\d+$/.test(answer.trim()));
  say(`The answer is ${answer.trim()}. Ctrl+W writes it.`);
}
