import type { Action } from '../../input/next-action.ts';
import type { ListState } from './list-state.ts';

const MOVES = ['down', 'up', 'right', 'left', 'nextColumn', 'previousColumn'];

const placeOf = ({ record, column }: ListState) => `${record?.id},${column.field}`;

/** At the list's edge, the key that leaves an edited cell goes nowhere. What is typed next was meant for another cell. */
export class EdgeWatch {
  #edited?: { place: string; left: boolean };

  edited(list: ListState): void {
    this.#edited = { place: placeOf(list), left: false };
  }

  /** Sees every action, and says whether this one would type over the cell that was just left. */
  runsOver(list: ListState, action: Action): boolean {
    const edited = this.#edited;
    this.#edited = undefined;
    if (edited?.place !== placeOf(list)) return false;
    if (action.kind === 'text') return edited.left;
    if (action.kind !== 'point' && !edited.left && MOVES.includes(action.id ?? ''))
      this.#edited = { ...edited, left: true };
    return false;
  }
}
