import type { Design, Selection } from 'pcfile-core/pure';
import { at, counted } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { notify } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { previewScreen } from './preview.tsx';

/** Asks whether values are to be converted, and lists those that do not fit. Undefined if the user declines. */
export async function withTypeChangesApproved(wanted: Design): Promise<Design | undefined> {
  const preview = (design: Design) => call('previewTypes', { shape: openDatabase().shape, design });
  const found = await preview(wanted);
  let { fields } = wanted;
  for (const { field, reformed, conversions, misfits } of found) {
    // A type that is only laid over values which fit it needs no question.
    if (conversions.length === 0 || !(reformed || misfits.length > 0)) continue;
    const otherwise = reformed
      ? 'No leaves them as they are, to be read in the new form.'
      : 'No leaves them as they are.';
    if (await confirm('Convert the values?', [...conversions, '', otherwise]))
      fields = fields.with(field, { ...at(fields, field), convert: true });
  }
  const design = { ...wanted, fields };
  const misfits = (fields === wanted.fields ? found : await preview(design)).flatMap((one) => one.misfits);
  return misfits.length === 0 || (await confirm('Go ahead?', misfits)) ? design : undefined;
}

/** Offers to recalculate, where the design changes what a calculation gives. */
export async function withRecalculation(wanted: Design): Promise<Design> {
  const { design, changed, lines } = await call('previewRecalculation', {
    shape: openDatabase().shape,
    design: wanted,
  });
  if (changed === 0) {
    notify(lines);
    return wanted;
  }
  const otherwise = 'No leaves each record as it is, until it is next saved.';
  return (await confirm(`Recalculate ${counted(changed, 'record')}?`, [...lines, '', otherwise]))
    ? design
    : wanted;
}

export function aboutDiscarded(count: number): string {
  return `${counted(count, 'deleted or hidden record')} will no longer be in the file, and no history keeps them.`;
}

/** Says what would be lost, and what else uses the fields, and asks. Undefined if the user declines. */
export async function approved(design: Design, selection?: Selection) {
  const { definition, losses, discarded, redrawn, renamed, stranded } = await call('previewDesign', {
    shape: openDatabase().shape,
    design,
    selection,
  });
  const lost = [...losses, ...stranded, ...(discarded > 0 ? [aboutDiscarded(discarded)] : [])];
  if (lost.length > 0 && !(await confirm('Go ahead?', lost))) return undefined;
  if (
    redrawn &&
    !selection &&
    !(await previewScreen(definition, design, 'The screen is laid out afresh. Go ahead?'))
  )
    return undefined;
  const otherwise = 'Left as they are, they may fail, or use another field whose name begins alike.';
  return {
    updateDependents:
      renamed.length > 0 && (await confirm('Give these the new names too?', [...renamed, '', otherwise])),
  };
}

/** False if the user declines. */
export async function convertDatabase(): Promise<boolean> {
  const design = await call('utf8Design', {});
  if (!(await approved(design))) return false;
  await call('restructure', { shape: openDatabase().shape, design, allowLoss: false });
  notify(['The database is now in UTF-8, as an undo step of its own.']);
  return true;
}
