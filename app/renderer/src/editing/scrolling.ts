/** The first item to show so that `current` stays in view, moving as little as possible. */
export function scrolledTo(current: number, first: number, room: number): number {
  return Math.max(0, Math.min(current, Math.max(first, current - room + 1)));
}

/** Where a movement command leads in a list; `current` for any other command. */
export function moved(id: string | undefined, current: number, count: number, page: number): number {
  const steps: Record<string, number> = {
    up: -1,
    down: 1,
    pageUp: -page,
    pageDown: page,
    first: -count,
    last: count,
  };
  return Math.max(0, Math.min(count - 1, current + (steps[id ?? ''] ?? 0)));
}
