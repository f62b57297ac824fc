import type { Design } from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import { confirm } from '../../dialogs/confirm.tsx';

const UPGRADE_NOTE =
  'This database has a header from before PC-File+ 3.0. Upgraded, it may no longer open in those older programs. The records stay as they are, and the upgrade can be undone.';

export const confirmUpgrade = () => confirm('Upgrade the header to 3.0?', [UPGRADE_NOTE]);

/** Runs `change`, and if an older header has no place for the design, again with an upgrade if the user agrees. */
export async function upgradingIfNeeded<Result>(
  design: Design,
  change: (design: Design) => Promise<Result>,
): Promise<Result> {
  try {
    return await change(design);
  } catch (error) {
    if (
      !(error instanceof Refusal && error.message.includes('Upgrade it to 3.0') && (await confirmUpgrade()))
    )
      throw error;
    return change({ ...design, upgrade: true });
  }
}
