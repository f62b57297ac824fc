// The real screens and the real database, in the harness or in a window. The typist sees only the page.
import { readScreen } from '../driver/read-screen.ts';
import { commandsFor, LAYOUTS } from './paper.ts';
import { WorkingDay } from './working-day.ts';

/** So that the draft has been written. */
const DRAFT_MS = 500;

/** Runs in the page. */
function glance(page = document) {
  const inputs = [...page.querySelectorAll('input.field')];
  const nameOf = (input) => input?.getAttribute('aria-label');
  const aside = page.querySelector('[role=log]')?.textContent.replace(/^ Set aside: | $/g, '');
  return {
    stop: nameOf(page.querySelector('.top [role=alertdialog]')),
    field: nameOf(inputs.findLast((input) => input.hasAttribute('data-focus'))),
    values: Object.fromEntries(
      inputs.map((input) => [nameOf(input), input.getAttribute('data-value').trim()]),
    ),
    aside: aside?.split(' │ ') ?? [],
  };
}

/** `settle` waits until a window has dealt with every key. */
async function windowStation({ desk, launch, settle }, layout) {
  for (const command of commandsFor(layout)) desk.cli(...command);
  let app = await launch('T');
  const stored = () =>
    desk.rows('T').map((row) => Object.fromEntries(layout.map((name) => [name, String(row[name] ?? '')])));
  const press = (key) => app.page.keyboard.press(key.replace('Ctrl+A', 'Control+a'));
  const keys = (script) => app.keys(script).then(() => settle(app));
  /** The list is left for each job, so that it shows what the colleague has done. */
  const inList = (ref) =>
    keys(`b{Control+Home}${'{ArrowDown}'.repeat(stored().findIndex(({ REF }) => REF === ref))}`);
  return {
    colleague: {
      adds: (paper) => desk.cli('add', 'T', ...layout.map((name) => `${name}=${paper[name]}`)),
      deletes: ({ REF }) => desk.cli('delete', 'T', '--where', `REF="${REF}"`),
      packs: () => desk.cli('pack', 'T'),
    },
    async open(job, ref, name) {
      if (job === 'add') return keys('a');
      if (job === 'second') {
        await keys('uv{Enter}');
        if ((await app.rows()).join().includes('Go on with which')) await keys('{Enter}');
        return;
      }
      await inList(ref);
      await keys(job === 'modify' ? '{Control+m}' : '{ArrowRight}'.repeat(layout.indexOf(name)));
    },
    type: (text) => app.page.keyboard.type(text),
    press,
    wait: (time) => app.page.waitForTimeout(time),
    async look() {
      await settle(app);
      const screen = await app.page.evaluate(glance);
      const rows = screen.stop ? await app.page.evaluate(readScreen) : [];
      return {
        ...screen,
        choices: rows.flatMap((row) => /║ (?:First|Yours|Aside|Since) +(.*?) *║/.exec(row)?.[1] ?? []),
      };
    },
    async restart() {
      await app.page.waitForTimeout(DRAFT_MS);
      await app.crash();
      app = await launch('T');
      await app.sees(/not saved/);
      await app.page.waitForTimeout(DRAFT_MS);
      await keys('{Enter}');
    },
    async close() {
      for (let presses = 0; presses < 4 && !/MASTER MENU/.test((await app.rows()).join()); presses++)
        await keys('{Escape}');
      await app.sees('MASTER MENU');
    },
    stored,
  };
}

/** Works through the start of the day that the bare machine has for this seed. Gives the events that were met. */
export async function workAt(place, seed, forms) {
  const [layout, met] = [LAYOUTS[seed % LAYOUTS.length], []];
  const day = new WorkingDay(seed, layout, await windowStation(place, layout), (kind) => met.push(kind));
  while (day.forms < forms) await day.work();
  return met;
}
