// Playwright sends these functions to the page, so they use nothing outside themselves.

/** The rows of the screen, as text. */
export function readScreen(page = document) {
  const { style } = page.querySelector('.screen');
  const [width, height] = [style.width, style.height].map(Number.parseFloat);
  const rows = Array.from({ length: height / 32 }, () => [...' '.repeat(width / 16)]);
  const cellsIn = (node) =>
    node.classList?.contains('glyph')
      ? [node.textContent, ...(node.classList.contains('wide') ? [''] : [])]
      : [...node.textContent];
  for (const text of page.querySelectorAll('.screen [data-row]')) {
    const { dataset, childNodes } = text;
    const shift = Number(text.closest('[data-shift]')?.dataset.shift ?? 0);
    const cells = [...childNodes].flatMap(cellsIn);
    rows[dataset.row - 1].splice(shift + Number(dataset.column) - 1, cells.length, ...cells);
  }
  return rows.map((cells) => cells.join('').trimEnd());
}

/** Text that runs off the screen's cells. */
export function overflowing(page = document) {
  const { style } = page.querySelector('.screen');
  const [columns, rows] = [Number.parseFloat(style.width) / 16, Number.parseFloat(style.height) / 32];
  const outside = ({ dataset, textContent }) =>
    dataset.row > rows ||
    dataset.row < 1 ||
    Number(dataset.column) + textContent.trimEnd().length > columns + 1;
  return [...page.querySelectorAll('.screen [data-row]')].filter(outside).map((run) => run.textContent);
}
