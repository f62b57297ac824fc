import { at, currentDesign, type Design, fieldsProblem } from 'pcfile-core/pure';
import type { Entered, FormState } from '../../input/form-state.ts';
import { currentPage, openDatabase, typeOfField } from '../../state/store.ts';
import { convertDatabase, redefine } from '../define/approve.ts';
import { checkFields } from './stops.ts';

/** Typing that goes on in a new form, by field name. */
export class CarriedOver {
  constructor(
    readonly fields: ReadonlyMap<string, Entered>,
    /** Set when the database was widened or converted for this record, which is then saved at once. */
    readonly widened = false,
  ) {}
}

export function carryOver(state: FormState, widened = false): CarriedOver {
  return new CarriedOver(
    new Map(
      state.fields.flatMap((field, i) =>
        state.changed(i) ? [[at(state.rules, i).shortName ?? '', field]] : [],
      ),
    ),
    widened,
  );
}

function designWith(field: number, length: number): Design {
  const design = currentDesign(openDatabase().definition);
  return { ...design, fields: design.fields.with(field, { ...at(design.fields, field), length }) };
}

function canHold(field: number, length: number): boolean {
  const { fields } = openDatabase().definition;
  return (
    !typeOfField(at(fields, field)).form &&
    !fieldsProblem(designWith(field, length).fields, currentPage(), fields)
  );
}

/** True once every field can be stored as it stands. It throws `CarriedOver` if room was made for one. */
export async function makeFit(state: FormState, shape: string, show: () => void): Promise<boolean> {
  const outcome = await checkFields(state, show, canHold);
  if (outcome === 'mend') return false;
  if (outcome === 'convert') {
    if (await convertDatabase()) throw carryOver(state, true);
    return false;
  }
  if (outcome !== 'storable') {
    const wider = designWith(outcome.field, currentPage().size(outcome.text));
    if (!(await redefine(wider, { shape }))) return false;
    state.put(outcome.field, outcome.text);
    throw carryOver(state, true);
  }
  return true;
}
