import { cellCount, SCREEN_COLUMNS, sliceCells } from 'pcfile-core/pure';
import { heldLine } from '../editing/entry/holding.ts';
import { useScreen } from '../state/store.ts';
import { Text } from './Text.tsx';

const LEAD = ' Set aside: ';

/** Typing that ran into a question. It stands on the rule under the heading until it is used or dropped. */
export function AsideLine() {
  const caught = useScreen((state) => state.aside);
  const held = useScreen(({ held, database }) => heldLine((database && held?.[database.path]) ?? []));
  const aside = [held, caught].filter(Boolean).join(' │ ');
  if (!aside) return null;
  const room = SCREEN_COLUMNS - LEAD.length - 1;
  const text = cellCount(aside) > room ? `${sliceCells(aside, 0, room - 1)}»` : aside;
  return <Text row={2} column={1} text={`${LEAD}${text} `} className="alert" role="log" />;
}
