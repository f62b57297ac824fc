import type { FormatFile } from '@pcfile/main/contract';
import { addressLabel, addressLabelNotices, profileLabel } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { notify } from '../../state/messages.ts';
import { openDatabase, screen } from '../../state/store.ts';
import { askPrompts } from './options.ts';
import { printPages } from './printer.tsx';

/** By the profile's /LBL, else the first label format, else the fields that look like an address. */
export async function usualLabel(): Promise<{ format: FormatFile; saved: boolean }> {
  const { profile, definition } = openDatabase();
  const saved = profile.label
    ? undefined
    : (await call('formats', { kind: 'label' })).find(({ fits }) => fits);
  const text = profile.label
    ? profileLabel(profile.label, definition.fields)
    : addressLabel(definition.fields);
  const format = saved
    ? await call('readFormat', { name: saved.name })
    : ({ name: 'LABELS.label', kind: 'label', text } as const);
  if (!saved && !profile.label) notify(addressLabelNotices(definition.fields));
  return { format, saved: saved !== undefined };
}

export async function printLabel(values: string[]): Promise<void> {
  const { format } = await usualLabel();
  const { options, prompts } = await call('printSetup', { format, paper: screen().paper });
  const answers = await askPrompts(prompts);
  if (answers) await printPages(await call('paperPages', { request: { format, options, answers, values } }));
}
