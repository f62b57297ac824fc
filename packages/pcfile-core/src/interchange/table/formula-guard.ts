const PLAIN_NUMBER = /^ *[-+]?(\d+\.?\d*|\.\d+)$/;

/** Leading apostrophes are looked past, so that guarding can always be undone exactly. */
function needsGuard(text: string): boolean {
  const rest = text.replace(/^'+/, '');
  return /^ *[=+\-@\t\r]./s.test(rest) && !PLAIN_NUMBER.test(rest);
}

/** Keeps a spreadsheet from running the text as a formula. */
export function guarded(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

export function unguarded(text: string): string {
  return text.charCodeAt(0) === 0x27 && needsGuard(text) ? text.slice(1) : text;
}
