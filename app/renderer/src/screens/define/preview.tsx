import type { Design } from '@pcfile/main/contract';
import { ALL_RECORDS, type Definition } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { withScreen } from '../../state/layers.ts';
import { FormView } from '../record/FormView.tsx';

/** Shows a real record on a new screen, and asks. */
export async function previewScreen(
  definition: Definition,
  design: Design,
  question: string,
): Promise<boolean> {
  const [record] = (await call('rows', { selection: ALL_RECORDS, from: 0, count: 1 })).rows;
  const values = design.fields.map(({ source = -1, part, length }) => {
    const from = (part?.start ?? 1) - 1;
    return (record?.values[source] ?? '').slice(from, from + Math.min(length, part?.length ?? length));
  });
  return withScreen((stage) => {
    stage.show(<FormView definition={definition} mode="PREVIEW" values={values} readOnly />);
    return confirm(question);
  });
}
