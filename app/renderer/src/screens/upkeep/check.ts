import { counted } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { readParagraphs } from '../../dialogs/reader.tsx';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';

export async function checkAndRepair(): Promise<void> {
  const findings = await call('check', {});
  const { count, readOnlyReason } = openDatabase();
  if (findings.length === 0) return say(`The database is sound: ${counted(count, 'record')}.`);
  const describe = (some: typeof findings) =>
    some.flatMap(({ problem, details = [], remedy }) => [
      problem,
      ...details.map((line) => `  ${line}`),
      ...(remedy ? [`  → ${remedy}`] : []),
    ]);
  if (readOnlyReason || !findings.some(({ remedy }) => remedy))
    return readParagraphs('What the check found', describe(findings));
  const damage = findings.filter((finding) => finding.damage);
  if (
    damage.length > 0 &&
    !(await confirm('Repair this?', [
      ...describe(findings.filter(({ option }) => !option)),
      '',
      'The repair can be undone.',
    ]))
  )
    return;
  const options: ('hidden' | 'controls')[] = [];
  for (const finding of findings) {
    if (finding.option && (await confirm('This is no damage. Change it?', describe([finding]))))
      options.push(finding.option);
  }
  const { repaired, sideFile } = await call('repair', { options });
  const aside = sideFile ? ` What could not be placed is in ${sideFile}.` : '';
  say(repaired ? `Repaired: ${counted(openDatabase().count, 'record')}.${aside}` : 'Nothing was changed.');
}

export async function pack(): Promise<void> {
  const { deleted } = openDatabase();
  if (deleted === 0) return say('There are no deleted records to remove.');
  if (await confirm(`Remove ${counted(deleted, 'deleted record')}?`))
    say(`Removed ${counted(await call('pack', {}), 'deleted record')}.`);
}
