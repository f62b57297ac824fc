import { at } from '../../text.ts';

/** The fields at one time. A key is the name that a field first had, and outlasts its renaming. */
export type Layout = [key: string, name: string][];

const MOST_LAYOUTS = 50;

const same = (a: Layout, b?: Layout) => JSON.stringify(a) === JSON.stringify(b);

/** Gives each name the first key on offer that no other has, in rounds; and the rest new keys. */
function assigned(
  names: readonly string[],
  known: readonly Layout[],
  rounds: ((name: string, index: number, taken: Set<string>) => string | undefined)[],
): Layout {
  const keys: (string | undefined)[] = [];
  const taken = new Set<string>();
  const used = new Set(known.flat().map(([key]) => key));
  const fresh = (name: string) => {
    let key = name;
    for (let n = 2; used.has(key) || taken.has(key); n++) key = `${name}\t${n}`;
    return key;
  };
  for (const offer of [...rounds, fresh]) {
    for (const [i, name] of names.entries()) {
      const key = keys[i] === undefined ? offer(name, i, taken) : undefined;
      if (key === undefined || taken.has(key)) continue;
      keys[i] = key;
      taken.add(key);
    }
  }
  return names.map((name, i) => [keys[i] ?? name, name]);
}

/** For fields that an undo or another program has left. `known` is newest first. */
export function layoutOf(names: readonly string[], known: readonly Layout[]): Layout {
  const exact = known.find((one) => one.length === names.length && one.every(([, n], i) => n === names[i]));
  const [latest = []] = known;
  return (
    exact ??
    assigned(names, known, [
      (name, _, taken) => known.flat().find(([key, was]) => was === name && !taken.has(key))?.[0],
      (_, i) => (latest.length === names.length ? latest[i]?.[0] : undefined),
    ])
  );
}

/** For a new definition, which says where in the latest layout each field comes from. */
export function layoutFrom(
  names: readonly string[],
  sources: readonly (number | undefined)[],
  known: readonly Layout[],
): Layout {
  const source = (i: number) => at(known, 0)[sources[i] ?? -1];
  return assigned(names, known, [
    (name, i) => (source(i)?.[1] === name ? source(i)?.[0] : undefined),
    (_, i) => source(i)?.[0],
  ]);
}

/** `known` itself, if that starts with this layout. */
export function withLayout(known: readonly Layout[], layout: Layout): readonly Layout[] {
  if (same(layout, known[0])) return known;
  return [layout, ...known.filter((other) => !same(other, layout))].slice(0, MOST_LAYOUTS);
}

/** The name that a field has now, or had last. */
export function nameOf(key: string, known: readonly Layout[]): string {
  for (const layout of known) for (const [own, name] of layout) if (own === key) return name;
  return key.replace(/\t\d+$/, '');
}

export function layoutRemark(before: Layout, after: Layout): string | undefined {
  const [was, is] = [new Map(before), new Map(after)];
  const remarks = [
    ...after.map(([key, name]) =>
      !was.has(key) ? `${name} is new` : was.get(key) !== name && `${was.get(key)} is now ${name}`,
    ),
    ...before.map(([key, name]) => !is.has(key) && `${name} is dropped`),
  ];
  return remarks.filter(Boolean).join('; ') || undefined;
}
