import type { ContextName } from '../commands/table.ts';
import { beep } from './sound.ts';
import { type Said, screen, setScreen } from './store.ts';

const KEPT = 100;
/** A warning outlasts the keys that were typed ahead of it. */
const NOTICE_MS = 4_000;

export const currentPlace = () => screen().said.place;

function show(changes: Said): void {
  const said = { ...screen().said, ...changes };
  if (said.notice && Date.now() > said.notice.until) said.notice = undefined;
  const { notice, lasting, place } = said;
  const latest = (said.latest?.place ?? place) === place ? said.latest : undefined;
  const standing = place && lasting?.places.includes(place) ? lasting : undefined;
  const text = [standing?.text, latest?.text, notice?.text].filter(Boolean).join(' ');
  const alert = Boolean(latest?.alert || standing?.alert);
  const shown = screen().message;
  const same = text === (shown?.text ?? '') && alert === (shown?.alert ?? false);
  setScreen({ said, message: same ? shown : text ? { text, alert } : undefined });
}

export function logMessage(text: string): void {
  const { earlierMessages } = screen();
  if (text !== earlierMessages.at(-1))
    setScreen({ earlierMessages: [...earlierMessages, text].slice(-KEPT) });
}

export function say(text: string, alert = false): void {
  logMessage(text);
  show({ latest: { text, alert } });
}

/** For a message that names the keys of one place. Elsewhere they may type text, so it is not shown there. */
export function sayOnlyIn(place: ContextName, text: string): void {
  logMessage(text);
  show({ latest: { text, alert: false, place } });
}

export function refuse(text: string): void {
  beep();
  say(text, true);
}

/** For warnings from the main process. They never open a window, which would swallow keys. */
export function notify(notices: readonly string[]): void {
  if (notices.length === 0) return;
  notices.forEach(logMessage);
  show({ notice: { text: notices.join(' '), until: Date.now() + NOTICE_MS }, latest: undefined });
}

/** A message that stays in these places, whatever is typed, until the database next changes. */
export function sayLastingly(text: string, places: readonly ContextName[], alert = false): void {
  logMessage(text);
  show({ lasting: { text, places, alert } });
}

export function dropLasting(): void {
  show({ lasting: undefined });
}

export function clearMessage(withNotice = false): void {
  const { latest, notice } = screen().said;
  // It is called for every key.
  if (latest || notice) show({ latest: undefined, ...(withNotice && { notice: undefined }) });
}

/** A warning does not follow the user from the place where it was seen. `idle` is true when no key is waiting. */
export function arriveAt(next: ContextName, idle: boolean): void {
  const { said } = screen();
  const stays = said.notice && (said.notice.seenIn ?? next) === next ? said.notice : undefined;
  const notice = stays && idle ? { ...stays, seenIn: next } : stays;
  if (said.place !== next) show({ notice, place: next });
  else if (notice !== said.notice) setScreen({ said: { ...said, notice } });
}
