/** The real text control over a field. It only mirrors our text, so a change in it is the system's. */
export function isControl(target: EventTarget | null): target is HTMLInputElement {
  return target instanceof HTMLInputElement;
}

interface Mirrored {
  value: string;
  from: number;
  to: number;
}

const mirrored = new WeakMap<HTMLInputElement, Mirrored>();

/** Puts our text and selection back, unless an input method is at work there. */
export function restore(control: HTMLInputElement): void {
  if (control.hasAttribute('data-composing')) return;
  const { value = '', from = 0, to = 0 } = mirrored.get(control) ?? {};
  if (control.value !== value) control.value = value;
  control.setSelectionRange(from, to);
}

export function mirror(control: HTMLInputElement, value: string, cursor = 0, anchor = cursor): void {
  mirrored.set(control, { value, from: Math.min(cursor, anchor), to: Math.max(cursor, anchor) });
  restore(control);
}

/** The text just before our cursor that the system has selected, so as to type over it. */
export function reclaimedText(control: HTMLInputElement): string {
  const { value = '', from = 0, to = 0 } = mirrored.get(control) ?? {};
  const end = Math.min(to, value.length);
  return from === to && control.selectionEnd === end ? value.slice(control.selectionStart ?? end, end) : '';
}
