let prepared: string | undefined;

/** Goes through a copy event, since the page has no other permission to write there. False if the system refuses. */
export function putOnClipboard(text: string): boolean {
  prepared = text;
  document.execCommand('copy');
  const taken = prepared === undefined;
  prepared = undefined;
  return taken;
}

export function copyPrepared(event: ClipboardEvent): boolean {
  if (prepared === undefined) return false;
  event.preventDefault();
  event.clipboardData?.setData('text/plain', prepared);
  prepared = undefined;
  return true;
}
