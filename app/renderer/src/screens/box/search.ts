import type { BoxHit } from '@pcfile/main/contract';
import { at, counted, fit, grouped, withGlyphs } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { attempt } from '../../dialogs/attempt.ts';
import { pick } from '../../dialogs/pick.tsx';
import { readParagraphs } from '../../dialogs/reader.tsx';
import { clippedLeft } from '../../grid/cells.ts';
import { say } from '../../state/messages.ts';
import { showRecordAt } from '../find/find.ts';

const SOURCE_CELLS = 28;

/** The values that hold a word come first, so that the line shows why it was found. */
function hitLine({ source, values }: BoxHit, words: string): string {
  const wanted = words.toUpperCase().split(' ').filter(Boolean);
  const holds = (value: string) => Number(wanted.some((word) => value.toUpperCase().includes(word)));
  const shown = values.filter(Boolean).sort((a, b) => holds(b) - holds(a));
  const place = clippedLeft(source.replace(/\.hdr$/i, ''), SOURCE_CELLS);
  return withGlyphs(`${fit(place, SOURCE_CELLS)}  ${shown.join(' · ').slice(0, 200)}`);
}

async function openHit({ opens, source, name, place, fields, values }: BoxHit): Promise<void> {
  if (!opens) {
    const lines = fields.map((field, i) => `${fit(field, 12)}  ${at(values, i)}`);
    return readParagraphs(`${name}, record ${grouped(place)}`, [source, '', ...lines]);
  }
  await call('open', opens);
  await showRecordAt(place);
  await call('close', {});
}

export async function searchAll(source: string): Promise<void> {
  const question = {
    label: 'Words',
    length: 200,
    help: 'A record is found if it holds them all, in any fields.',
  };
  const found = await askOne('Search every database', question, async (words) => {
    const result = await call('searchBox', { source, words });
    const unread = result.unread > 0 ? ` ${counted(result.unread, 'file')} could not be read.` : '';
    const searched = `${counted(result.databases, 'database')}.${unread}`;
    if (result.total === 0) throw new Refusal({ message: `No record holds that, in ${searched}` });
    const listed =
      result.total > result.hits.length ? ` The first ${grouped(result.hits.length)} are listed.` : '';
    return { ...result, words, told: `Searched ${searched}${listed}` };
  });
  if (!found) return;
  const lines = found.hits.map((hit) => hitLine(hit, found.words));
  for (let start: number | undefined = 0; ; ) {
    say(found.told);
    start = await pick(`${counted(found.total, 'record')} found`, lines, { start });
    if (start === undefined) return;
    const hit = at(found.hits, start);
    await attempt(() => openHit(hit));
  }
}
