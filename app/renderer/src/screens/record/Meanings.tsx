import {
  at,
  cellCount,
  type Field,
  fit,
  inWords,
  LIMITS,
  SCREEN_COLUMNS,
  type ScreenLayout,
  sliceCells,
} from 'pcfile-core/pure';
import { clipped } from '../../grid/cells.ts';
import { Text } from '../../grid/Text.tsx';
import { typeOfField } from '../../state/store.ts';

const LEAST_ROOM = 4;

/** The blank cells after a field, up to the picture's next text or the next field. */
function roomAfter({ places, pictures }: ScreenLayout, index: number) {
  const { page, row, column, cells } = at(places, index);
  const start = column + cells + 2;
  const line = fit(at(pictures, page)[row - LIMITS.firstRow] ?? '', SCREEN_COLUMNS);
  const following = places.filter(
    (other) => other.page === page && other.row === row && other.column > column,
  );
  const blank = /^ */.exec(sliceCells(line, start - 1))?.[0].length ?? 0;
  return {
    row,
    column: start,
    room: Math.min(blank - 1, ...following.map((other) => other.column - start - 2)),
  };
}

interface MeaningsProps {
  fields: readonly Field[];
  layout: ScreenLayout;
  page: number;
  values: readonly string[];
  current?: number;
  meant?: string;
}

/** A code's label beside the code, an amount's currency, and beside a date that is being typed, the day that it is taken for. */
export function Meanings({ fields, layout, page, values, current, meant }: MeaningsProps) {
  return fields.map((field, index) => {
    const type = typeOfField(field);
    const typing = index === current && meant !== undefined;
    const wanted = (typing || type.coded || type.currency) && at(layout.places, index).page === page;
    const words = wanted && (type.currency ?? inWords(type, typing ? meant : (values[index] ?? '')));
    if (!words) return undefined;
    const { room, ...position } = roomAfter(layout, index);
    // Where the screen has no room, the current field's meaning goes on the rule under the heading.
    if (index === current && room < cellCount(words))
      return (
        <Text key={field.name} row={2} column={3} text={` ${clipped(words, 70)} `} className="accent solid" />
      );
    return (
      room >= Math.min(LEAST_ROOM, cellCount(words)) && (
        <Text key={field.name} {...position} text={clipped(words, room)} className="accent" />
      )
    );
  });
}
