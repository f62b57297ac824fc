import type { Job } from '../job.ts';
import type { FoundDatabase } from './find.ts';
import { openPcFile } from './open-pcfile.ts';
import { openPcFile5 } from './open-pcfile5.ts';
import type { OpenedDatabase } from './opened.ts';
import { kindOfHeader } from './pieces.ts';
import { inPlainNames } from './snapshot.ts';

export async function openFound(found: FoundDatabase, job: Job, codePage?: number): Promise<OpenedDatabase> {
  const { header, home, snapshot, paired, losses } = found;
  const opened = await (kindOfHeader(header.name)?.pcFile5 ? openPcFile5 : openPcFile)(
    snapshot,
    job,
    codePage,
  );
  const warnings = [
    paired &&
      `${home.where} has no header beside it. It fits ${header.where}, which is likely its own. Check that the values suit the fields.`,
    (header.deleted || home.deleted) &&
      'It had been deleted from its disk. That wiped the first letter of its name, and its records may have been written over.',
    ...losses,
    ...opened.warnings,
  ];
  return { ...opened, warnings: warnings.flatMap((text) => (text ? inPlainNames(text) : [])) };
}
