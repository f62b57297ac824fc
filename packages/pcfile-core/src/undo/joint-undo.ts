import { resolve } from 'node:path';
import type { Database } from '../database/database.ts';
import { linksOf } from '../database/related/links.ts';
import { neighbourAt } from '../database/related/neighbours.ts';
import { quietly } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import type { StepFacts } from '../storage/undo-list.ts';
import type { Direction } from '../storage/undo-steps.ts';

/** The headers of the other databases that have a part in a step, wherever they are now. */
export function partnersIn(
  database: Database,
  step: StepFacts,
  direction: Direction,
  anyway = false,
): string[] {
  const { joint, label } = step;
  if (!joint) return [];
  const candidates = linksOf(database).map(({ other }) => other);
  for (const way of joint.others)
    quietly(() => candidates.push(neighbourAt(database, resolve(database.files.folder, way)).database));
  const partners = new Set<string>();
  for (const { undoSteps, files, disk } of candidates) {
    const steps = undoSteps.steps(direction, true);
    if (!disk.stat(files.header) || !steps.some((one) => one.joint?.id === joint.id)) continue;
    const last = steps.at(-1);
    if (last?.joint?.id !== joint.id) {
      const why = `it changed ${files.name} too. Open that, and ${direction} "${last?.label}" first.`;
      throw new PcFileError('record-changed', `Cannot ${direction} "${label}" yet: ${why}`);
    }
    partners.add(files.header);
  }
  if (partners.size >= joint.others.length) return [...partners];
  const why = `its part in ${joint.others.join(', ')} is no longer among the undo steps.`;
  if (!anyway) throw new PcFileError('changed-outside', `Cannot ${direction} all of "${label}": ${why}`);
  database.notify(`Not all of "${label}" was changed back: ${why}`);
  return [...partners];
}
