import { screen, setScreen } from './store.ts';

const KEPT = 100;
/** A warning outlasts the keys that were typed ahead of it. */
const NOTICE_MS = 4_000;

export const messageLog: string[] = [];
let notice = { text: '', until: 0 };

function show(text: string, alert: boolean): void {
  const standing = Date.now() < notice.until ? notice.text : '';
  const whole = [text, standing].filter(Boolean).join(' ');
  if (whole || screen().message) setScreen({ message: whole ? { text: whole, alert } : undefined });
}

function log(text: string): void {
  if (text !== messageLog.at(-1) && messageLog.push(text) > KEPT) messageLog.shift();
}

export function say(text: string): void {
  log(text);
  show(text, false);
}

export function refuse(text: string): void {
  log(text);
  show(text, true);
}

/** For warnings from the main process. They never open a window, which would swallow keys. */
export function notify(notices: readonly string[]): void {
  if (notices.length === 0) return;
  notices.forEach(log);
  notice = { text: notices.join(' '), until: Date.now() + NOTICE_MS };
  show('', false);
}

export function clearMessage(withNotice = false): void {
  if (withNotice) notice.until = 0;
  show('', false);
}
