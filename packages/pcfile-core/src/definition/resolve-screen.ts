import type { Database } from '../database/database.ts';
import type { CodePage } from '../format/code-page.ts';
import type { Field } from '../format/fields.ts';
import { LIMITS } from '../format/limits.ts';
import type { Design } from '../screen/design.ts';
import { extendedScreen, relabelled } from '../screen/extend.ts';
import { shownCells } from '../screen/layout.ts';
import { isTidy, type Screen, tidyScreen, tidyScreenWithin, withDrawableHeading } from '../screen/tidy.ts';
import { screenProblem } from '../screen/validate.ts';
import { at } from '../text.ts';
import { refuseDefinition } from './check-rules.ts';

/** Whether the user has put any field somewhere else. */
function movesFields({ fields: old }: Database, design: Design): boolean {
  return design.fields.some((field) => {
    const was = old[field.source ?? -1];
    return field.row > 0 && (field.row !== was?.row || field.column !== was.column);
  });
}

/** Whether the screen is one that was laid out for the user, and that the design leaves to us. */
export function staysTidy(database: Database, design: Design): boolean {
  const { definition, page } = database;
  return (
    design.picture.join('\n') === definition.picture.join('\n') &&
    !movesFields(database, design) &&
    isTidy(definition, page)
  );
}

/** Where the fields of a design go. What was drawn by hand is kept, if they can be fitted into it. */
export function resolveScreen(database: Database, design: Design, fields: Field[], page: CodePage): Screen {
  const { fields: old, definition } = database;
  const sourceOf = (i: number) => old[design.fields[i]?.source ?? -1];
  const tidy = () => tidyScreen(fields, design.description, page);
  if (design.tidy) return tidy();
  if (!design.keepsPlaces && staysTidy(database, design)) {
    const before = tidyScreen(old, definition.description, database.page).fields;
    const chosen = (field: Field, i: number) =>
      field.window > 0 && field.window !== before[sourceOf(i)?.index ?? -1]?.window;
    return tidyScreenWithin(fields, design.description, page, (field, i) =>
      chosen(field, i) ? field.window : Infinity,
    );
  }
  const widened: number[] = [];
  const shown = fields.map((field, i) => {
    const was = sourceOf(i);
    if (!was || field.window !== was.window || field.length <= was.length) return field;
    if (field.length > LIMITS.fieldBytes) return { ...field, window: field.length };
    if (shownCells(was) === was.length && field.row > 0) widened.push(i);
    return { ...field, window: shownCells(was) };
  });
  let drawn: Screen = {
    fields: shown.map((field) => withDrawableHeading(field, page)),
    picture: design.picture,
  };
  const headed = (screen: Screen): Screen => ({
    ...screen,
    fields: screen.fields.map(({ row, column, window }, i) => ({ ...at(fields, i), row, column, window })),
  });
  const samePicture = () => drawn.picture.join('\n') === definition.picture.join('\n');
  for (const [i, { row }] of samePicture() ? fields.entries() : []) {
    const was = sourceOf(i);
    if (was && row > 0) drawn = relabelled(drawn, i, was.name, withDrawableHeading(was, page).heading);
  }
  const samePlace = (a: Field, b?: Field) =>
    a.row > 0 && a.row === b?.row && a.column === b.column && shownCells(a) === shownCells(b);
  const untouched = shown.length === old.length && shown.every((field, i) => samePlace(field, old[i]));
  if (untouched && widened.length === 0 && samePicture() && !design.upgrade) return headed(drawn);
  const screen = extendedScreen(drawn, widened);
  const problem = screen && screenProblem(screen, page);
  if (screen && !problem) return headed(screen);
  // A screen that the user drew is left for them to correct. One that we laid out is laid out again.
  const resized = design.fields.some((field, i) => field.row > 0 && field.window !== sourceOf(i)?.window);
  if (resized || movesFields(database, design)) refuseDefinition(problem);
  return tidy();
}
