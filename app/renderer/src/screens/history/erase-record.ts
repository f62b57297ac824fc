import { call } from '../../bridge/call.ts';
import { approve } from '../../dialogs/confirm.tsx';
import { readParagraphs } from '../../dialogs/reader.tsx';

export async function eraseRecord(id: number): Promise<void> {
  // The plan gives back what the person chose for the related records.
  const { details, related } = await call('planErasing', { id });
  if (await approve('Erase it for good?', details))
    await readParagraphs('Erased', await call('eraseRecord', { id, related }));
}
