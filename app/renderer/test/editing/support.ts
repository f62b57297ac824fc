import { lineOf } from '../../src/editing/canvas.ts';
import { editedCanvas, typedOnCanvas } from '../../src/editing/canvas-edits.ts';

const RULES = { width: 12, height: 5 };

/** Words in capitals are typed; the others are commands. */
export function run(lines, script, rules = RULES) {
  const step = (canvas, word) =>
    /^[a-z]/.test(word)
      ? editedCanvas(canvas, word, rules)
      : typedOnCanvas(canvas, word.replaceAll('_', ' '), rules, !!rules.flowing);
  return script.split(' ').reduce(step, {
    lines: lines.map((line) => (typeof line === 'string' ? lineOf(line) : line)),
    row: 0,
    column: 0,
  });
}
