import type { RelatedChoice } from 'pcfile-core/pure';
import { wrapped } from '../../dialogs/reader.tsx';
import { stopAt } from '../record/stop-window.tsx';

export async function askAboutRelated(problem: string): Promise<RelatedChoice | undefined> {
  const actions = [
    /being deleted/.test(problem) && 'Delete them too',
    /being changed/.test(problem) && 'Give them the new key',
    /deleted with it/.test(problem) && 'Bring them back too',
    /cannot be reached/.test(problem) && 'Try again',
  ];
  const id = await stopAt({
    context: 'hasRelated',
    title: 'There are related records',
    lines: wrapped([problem]),
    options: {
      carry: actions.filter(Boolean).join(', or '),
      leave: 'Leave them as they are',
      back: 'Change nothing',
    },
    field: 0,
  });
  return id === 'carry' || id === 'leave' ? id : undefined;
}
