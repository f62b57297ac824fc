import { readScreen } from './read-screen.ts';

export const VIEWPORT = { width: 960, height: 600 };
export const MAC_AGENT = 'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) Chrome/140.0.0.0';

/** A PC's key as it is pressed on a Mac. The clipboard's keys are those of the system that runs the test. */
function pressedAs(key, mac) {
  const own = key.replace(/^Control(?=\+[xcv]$)/, 'ControlOrMeta');
  if (!mac) return own;
  return own
    .replace(/^Alt(?=\+[a-z]$)/, 'Control+Shift')
    .replace(/^Alt(?=\+\d$)/, 'Control')
    .replace(/^Control(?=\+[kz]$)/, 'Meta');
}

/** A letter that comes sooner after a question is taken for typing ahead. */
const READING_MS = 300;
/** Ends a run of typing that was set aside. */
const PAUSE_MS = 700;

/** What a test does with a window. `page` is Playwright's or the harness's, and `expect` is of the same kind. */
export function driver(page, expect, mac) {
  const rows = () => page.evaluate(readScreen);
  const readQuestion = async (time) => {
    await page.getByRole('alertdialog').last().waitFor();
    await page.waitForTimeout(time);
  };
  return {
    page,
    rows,
    mac,
    status: page.getByRole('status'),
    field: (name) => page.getByRole('textbox', { name, exact: true }),
    /** Types text, and presses each `{Key}` in it. Nothing waits for the screen, but `{read}` and `{pause}` for a question. */
    async keys(script) {
      for (const [text, key] of script.matchAll(/\{(.+?)\}|[^{]+/g))
        if (key === 'read' || key === 'pause') await readQuestion(key === 'read' ? READING_MS : PAUSE_MS);
        else await (key ? page.keyboard.press(pressedAs(key, mac)) : page.keyboard.type(text));
    },
    /** From the list of databases, or from its question about leaving. */
    async reopen(name) {
      // Help opens only once every key before it has been dealt with.
      await page.keyboard.press(pressedAs('Alt+h', mac));
      const help = page.getByRole('dialog', { name: /^Help/ });
      const asking = (await help.getAttribute('aria-label')) === 'Help: Question';
      for (const key of ['Escape', ...(asking ? ['Escape'] : []), 'Control+a'])
        await page.keyboard.press(key);
      await page.keyboard.type(`${name}\n`);
      await page.getByRole('menu', { name: 'MASTER MENU' }).waitFor();
    },
    sees: (text) => expect.poll(async () => (await rows()).join('\n')).toMatch(text),
  };
}
