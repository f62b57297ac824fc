import type { ContextName } from '../commands/table.ts';
import { beep } from './sound.ts';
import { type Message, screen, setScreen } from './store.ts';

const KEPT = 100;
/** A warning outlasts the keys that were typed ahead of it. */
const NOTICE_MS = 4_000;

export const messageLog: string[] = [];

let message: Message | undefined;
/** `seenIn` is the place where the user first had time to read it. */
let notice: { text: string; until: number; seenIn?: ContextName } | undefined;
let lasting: (Message & { places: readonly ContextName[] }) | undefined;
let place: ContextName | undefined;

export const currentPlace = () => place;

function show(): void {
  if (notice && Date.now() > notice.until) notice = undefined;
  const standing = place && lasting?.places.includes(place) ? lasting : undefined;
  const text = [standing?.text, message?.text, notice?.text].filter(Boolean).join(' ');
  const alert = Boolean(message?.alert || standing?.alert);
  const shown = screen().message;
  if (text !== (shown?.text ?? '') || alert !== (shown?.alert ?? false))
    setScreen({ message: text ? { text, alert } : undefined });
}

export function logMessage(text: string): void {
  if (text !== messageLog.at(-1) && messageLog.push(text) > KEPT) messageLog.shift();
}

export function say(text: string, alert = false): void {
  logMessage(text);
  message = { text, alert };
  show();
}

export function refuse(text: string): void {
  beep();
  say(text, true);
}

/** For warnings from the main process. They never open a window, which would swallow keys. */
export function notify(notices: readonly string[]): void {
  if (notices.length === 0) return;
  notices.forEach(logMessage);
  notice = { text: notices.join(' '), until: Date.now() + NOTICE_MS };
  message = undefined;
  show();
}

/** A message that stays in these places, whatever is typed, until the database next changes. */
export function sayLastingly(text: string, places: readonly ContextName[], alert = false): void {
  logMessage(text);
  lasting = { text, places, alert };
  show();
}

export function dropLasting(): void {
  lasting = undefined;
  show();
}

export function clearMessage(withNotice = false): void {
  message = undefined;
  if (withNotice) notice = undefined;
  show();
}

/** A warning does not follow the user from the place where it was seen. `idle` is true when no key is waiting. */
export function arriveAt(next: ContextName, idle: boolean): void {
  if (notice?.seenIn && notice.seenIn !== next) notice = undefined;
  if (notice && idle) notice.seenIn = next;
  if (place === next) return;
  place = next;
  show();
}
