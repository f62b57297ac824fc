import { useId, useState } from 'react';

/** Unseen, and said by a screen reader each time that `occasion` changes. */
export function Announcement({ occasion, text }: { occasion: number | string; text: string }) {
  const [said, setSaid] = useState({ occasion, text: '' });
  if (said.occasion !== occasion) setSaid({ occasion, text });
  return (
    <div className="unseen" aria-live="polite" aria-atomic="true">
      {said.text}
    </div>
  );
}

/** Takes the focus for a screen without a cursor. In anything but a list, a screen reader would keep the keys. */
export function SpokenItem({ name, text }: { name: string; text: string }) {
  const id = useId();
  const list = { role: 'listbox', 'aria-label': name, 'aria-activedescendant': id };
  const item = { role: 'option', 'aria-label': text, 'aria-selected': true, id };
  return (
    <>
      <div className="unseen" tabIndex={-1} data-focus="" {...list}>
        <div {...item} />
      </div>
      <Announcement occasion={text} text={text} />
    </>
  );
}
