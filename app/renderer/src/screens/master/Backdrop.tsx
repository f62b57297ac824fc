import { counted, grouped } from 'pcfile-core/pure';
import { centred, clippedLeft } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { Lines } from '../../grid/Text.tsx';
import { useScreen } from '../../state/store.ts';

const INSIDE = 78;

/** What the menus stand on: the database's name plate. */
export function Backdrop() {
  const database = useScreen((state) => state.database);
  if (!database) return null;
  const { path, definition, count, deleted, codePage, readOnlyReason } = database;
  const facts = [
    counted(count, 'record'),
    deleted > 0 && `${grouped(deleted)} deleted`,
    counted(definition.fields.length, 'field'),
    codePage === 65_001 ? 'UTF-8' : `code page ${codePage}`,
  ];
  const plate = [
    definition.description,
    clippedLeft(path, INSIDE - 2),
    readOnlyReason ? `Read-only. ${readOnlyReason}` : facts.filter(Boolean).join(', '),
  ];
  const lines = [
    `┌${'─'.repeat(INSIDE)}┐`,
    ...plate.filter(Boolean).map((line) => `│${centred(line, INSIDE)}│`),
    `└${'─'.repeat(INSIDE)}┘`,
  ];
  return (
    <>
      <Heading mode="MENU" />
      <Lines row={3} column={1} lines={lines} />
    </>
  );
}
