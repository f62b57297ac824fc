import { INPUT } from './input-state.ts';

const { clipboard } = INPUT;

/** Goes through a copy event, since the page has no other permission to write there. False if the system refuses. */
export function putOnClipboard(text: string): boolean {
  clipboard.prepared = text;
  document.execCommand('copy');
  const taken = clipboard.prepared === undefined;
  clipboard.prepared = undefined;
  return taken;
}

export function copyPrepared(event: ClipboardEvent): boolean {
  if (clipboard.prepared === undefined) return false;
  event.preventDefault();
  event.clipboardData?.setData('text/plain', clipboard.prepared);
  clipboard.prepared = undefined;
  return true;
}
