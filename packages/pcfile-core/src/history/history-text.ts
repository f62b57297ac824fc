import type { Field } from '../format/fields.ts';
import { labelOfName } from '../language/names.ts';
import { quoted } from '../text.ts';

interface Facts {
  time: number;
  user: string;
  host: string;
  label: string;
  outside?: boolean;
  remark?: string;
}

/** In local time, to the minute. */
function entryTime(time: number): string {
  const local = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
}

export function describeEntry({ time, user, host, label, outside, remark }: Facts): string {
  const who = `${outside ? 'noticed by ' : ''}${user}@${host}`;
  return `${entryTime(time)}  ${label}${remark ? ` (${remark})` : ''}, ${who}`;
}

/** On one line, with each value cut to `most` characters. */
export function describeChange(
  { field: name, from, to }: { field: string; from: string | null; to: string | null },
  fields: readonly Pick<Field, 'name' | 'heading'>[],
  action: string,
  most = Infinity,
): string {
  const field = labelOfName(fields, name);
  const shown = (value: string) => (value ? quoted(value.replaceAll('\n', '¶'), most) : 'blank');
  if (action !== 'changed') return `${field}: ${shown(from ?? to ?? '')}`;
  return `${field}: ${from === null ? 'not known' : shown(from)} → ${to === null ? 'dropped' : shown(to)}`;
}
