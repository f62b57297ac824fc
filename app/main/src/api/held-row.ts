/** A list's records. In a grouped list, each group takes the next `count` of them. */
export interface Rows {
  slots: Uint32Array;
  groups?: { value: string; count: number }[];
}

/** A record's slot, and those of the records that stood beside it. */
interface Held {
  slot: number;
  previous?: number;
  next?: number;
}

function groupAt(groups: readonly { count: number }[], rank: number): number {
  let end = 0;
  return groups.findIndex(({ count }) => {
    end += count;
    return rank < end;
  });
}

/** The rows with one record put back between its neighbours, whether it has moved or left. */
export function withRowHeld({ slots, groups }: Rows, { slot, previous = -1, next = -1 }: Held): Rows {
  const others = slots.filter((one) => one !== slot);
  const [above, below, now] = [others.indexOf(previous), others.indexOf(next), slots.indexOf(slot)];
  const rank = below >= 0 ? below : above >= 0 ? above + 1 : others.length;
  if (rank === now) return { slots, groups };
  const held = new Uint32Array(others.length + 1).fill(slot);
  held.set(others.subarray(0, rank));
  held.set(others.subarray(rank), rank + 1);
  if (!groups) return { slots: held };
  const left = now < 0 ? -1 : groupAt(groups, now);
  const fewer = groups.map((group, i) => ({ ...group, count: group.count - Number(i === left) }));
  const joined = fewer[groupAt(fewer, below >= 0 ? rank : rank - 1)];
  if (!joined) return { slots, groups };
  joined.count++;
  return { slots: held, groups: fewer.filter(({ count }) => count > 0) };
}
