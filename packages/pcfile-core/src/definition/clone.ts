import type { Database } from '../database/database.ts';
import { vacantFiles } from '../database/new-files.ts';
import type { Job } from '../job.ts';
import { ALL_RECORDS, type Selection } from '../language/selection.ts';
import { selectSlots } from '../records/query/search.ts';
import type { Design } from '../screen/design.ts';
import { convertRecords, type Loss, refuseLosses } from './convert-records.ts';
import { createDatabase } from './create.ts';
import { pageFor, resolveDesign } from './resolve-design.ts';

/** Makes a new 3.0 database from the selected records, in index order. */
export async function cloneDatabase(
  database: Database,
  path: string,
  design: Design,
  {
    selection = ALL_RECORDS,
    allowLoss = false,
    job,
  }: { selection?: Selection; allowLoss?: boolean; job?: Job } = {},
): Promise<{ path: string; count: number; losses: Loss[] }> {
  vacantFiles(path, database.options);
  const { shape } = database;
  const convert = async () => {
    database.assertShape(shape);
    const definition = resolveDesign(database, { ...design, upgrade: true });
    const converted = await convertRecords(
      database,
      design,
      await selectSlots(database, selection, job),
      true,
      job,
      true,
    );
    database.assertUnchanged();
    return { definition, ...converted };
  };
  const { definition, records, losses } = await database.hold('shared', convert, job);
  // A field left out of a clone is not lost: the source still has it.
  const cuts = losses.filter((loss) => loss.kind === 'cut');
  if (!allowLoss) refuseLosses(cuts);
  const options = { ...database.options, codePage: pageFor(database, design).number };
  const settings = {
    yearPivot: database.contents.settings.yearPivot,
    anyLanguage: database.contents.settings.anyLanguage,
    formerPage: design.toUtf8 ? database.page.dosPage.number : database.contents.settings.formerPage,
  };
  const contents = { records, settings, inherited: database.fields, job };
  return {
    path: await createDatabase(path, definition, options, contents),
    count: records.count,
    losses: cuts,
  };
}
