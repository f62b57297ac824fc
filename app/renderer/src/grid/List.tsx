import { type MouseEvent, useId, useRef } from 'react';
import { enqueue } from '../input/queue.ts';
import { cellUnder, clipped, placeAt, scrolledTo } from './cells.ts';
import { Text } from './Text.tsx';
import type { Box } from './Window.tsx';

interface ListProps {
  box: Box;
  name: string;
  lines: readonly string[];
  current: number;
  menu?: boolean;
  /** The number of the first of `lines`, where they are only the part in view. */
  offset?: number;
  /** How many there are in all, where `lines` are only the part in view. */
  total?: number;
  /** What a screen reader says in place of each of `lines`. */
  spoken?: readonly string[];
  /** A class for each of `lines`. */
  looks?: readonly string[];
  /** Off when a text field beside the list has the focus. */
  focused?: boolean;
}

/** Lines with one highlighted, scrolled to keep it in view. */
export function List(props: ListProps) {
  const { box, name, lines, current, menu, offset = 0, total = lines.length, spoken, focused = true } = props;
  const id = useId();
  const scroll = useRef(0);
  scroll.current = Math.min(
    scrolledTo(current - offset, scroll.current, box.height),
    Math.max(0, lines.length - box.height),
  );
  const first = scroll.current;
  if (lines.length === 0) return null;
  const attributes = {
    role: menu ? 'menu' : 'listbox',
    'aria-label': name,
    'aria-activedescendant': `${id}-${current}`,
  };
  return (
    <div
      className="area"
      style={placeAt({ row: 1, column: 1 }, 1, 1)}
      tabIndex={-1}
      data-focus={focused ? '' : undefined}
      {...attributes}
    >
      {lines.slice(first, first + box.height).map((line, i) => {
        const target = offset + first + i;
        const cells = {
          row: box.row + i,
          column: box.column,
          text: clipped(line, box.width),
          className: target === current ? 'chosen' : (props.looks?.[first + i] ?? ''),
        };
        const item = {
          id: `${id}-${target}`,
          role: menu ? 'menuitem' : 'option',
          'aria-selected': menu ? undefined : target === current,
          'aria-posinset': target + 1,
          'aria-setsize': total,
          onClick: (event: MouseEvent) =>
            enqueue({
              kind: 'point',
              target,
              cell: cellUnder(event).column - box.column,
              how: event.detail > 1 ? 'double' : 'click',
            }),
        };
        if (!spoken) return <Text key={target} {...cells} {...item} />;
        // A line that is moved by a transform is not laid out or painted again.
        const { top, ...place } = placeAt(cells, box.width, 1);
        return (
          <div key={target} className="area" style={{ ...place, top: 0, translate: `0 ${top}px` }} {...item}>
            <Text {...cells} style={placeAt({ row: 1, column: 1 }, box.width)} aria-hidden="true" />
            <span className="unseen">{spoken[first + i]}</span>
          </div>
        );
      })}
    </div>
  );
}
