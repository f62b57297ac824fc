import { counted, type Way } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { readParagraphs, wrapped } from '../../dialogs/reader.tsx';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';

const checked = () => call('check', {});
type Findings = Awaited<ReturnType<typeof checked>>;

async function repair(options: ('hidden' | 'controls' | Way)[]): Promise<void> {
  const { repaired, sideFile } = await call('repair', { options });
  const aside = sideFile ? ` What could not be placed is in ${sideFile}.` : '';
  say(repaired ? `Repaired: ${counted(openDatabase().count, 'record')}.${aside}` : 'Nothing was changed.');
}

/** Enter alone takes the matching file, which loses nothing, or else changes nothing. */
async function chooseWayOut(findings: Findings): Promise<void> {
  const ways = findings.flatMap(({ ways = [] }) => ways);
  const problems = findings
    .slice(0, findings.findIndex(({ ways }) => ways) + 1)
    .map(({ problem }) => problem);
  const index = await pick(
    'These files were not saved together',
    [...ways.map(({ remedy }) => remedy), 'Change nothing now.'],
    {
      start: ways[0]?.way === 'file' ? 0 : ways.length,
      details: wrapped([...problems, 'If a sync is still running, wait for it. Each way can be undone.']),
    },
  );
  const chosen = ways[index ?? -1];
  if (chosen) await repair([chosen.way]);
}

export async function checkAndRepair(): Promise<void> {
  const findings = await checked();
  const { count, readOnlyReason } = openDatabase();
  if (findings.length === 0) return say(`The database is sound: ${counted(count, 'record')}.`);
  const describe = (some: typeof findings) =>
    some.flatMap(({ problem, details = [], remedy }) => [
      problem,
      ...details.map((line) => `  ${line}`),
      ...(remedy ? [`  → ${remedy}`] : []),
    ]);
  if (!readOnlyReason && findings.some(({ ways }) => ways)) return chooseWayOut(findings);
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
  await repair(options);
}

export async function pack(): Promise<void> {
  const { deleted } = openDatabase();
  if (deleted === 0) return say('There are no deleted records to remove.');
  if (await confirm(`Remove ${counted(deleted, 'deleted record')}?`))
    say(`Removed ${counted(await call('pack', {}), 'deleted record')}.`);
}
