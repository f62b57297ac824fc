import { counted, grouped } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { openDatabase, screen } from '../../state/store.ts';
import { currentSelection } from './current-view.ts';
import { type ListState, withUnit } from './list-state.ts';

/** The sum of the highlighted column, asked for only when that or the records have changed. */
export function columnTotals() {
  let known = { key: '', database: undefined as unknown, text: '' };
  return async (list: ListState): Promise<string> => {
    if (!list.hasTotal(list.column)) return '';
    const { own, number, field } = list.column;
    const selection = currentSelection();
    const key = JSON.stringify([field, selection]);
    if (known.key !== key || known.database !== openDatabase()) {
      const { text, leftOut } = await call('columnTotal', { field: own ? number : field, selection });
      const without = leftOut > 0 ? ` without ${counted(leftOut, 'other value')}` : '';
      known = {
        key,
        database: openDatabase(),
        text: text && `Sum ${withUnit(list.column, text).replace(/\d+/, grouped)}${without}  `,
      };
    }
    return known.text;
  };
}

export function modeOf({ total, matching }: ListState): string {
  if (screen().view.filters.length === 0) return 'BROWSE';
  return counted(matching, 'MATCH', 'MATCHES') + (total > matching ? `, ${total - matching} NO LONGER` : '');
}
