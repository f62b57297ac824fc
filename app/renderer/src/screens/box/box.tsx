import { call } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { menu } from '../../dialogs/menu.tsx';
import { clippedLeft } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { Lines } from '../../grid/Text.tsx';
import { withScreen } from '../../state/layers.ts';
import { convertAll } from './convert.ts';
import { searchAll } from './search.ts';

const ABOUT = [
  'Every PC-File database here is found: in folders, disk images, ZIP and ARC',
  'archives, and those inside one another. Converting changes none of them.',
];

/** Works on all the databases under a folder, or in an image or an archive, at once. */
export async function wholeBox(path: string): Promise<void> {
  const source = await call('boxAround', { path });
  return withScreen(async (stage) => {
    stage.show(
      <>
        <Heading subject="PCFile Desktop" mode="BOX OF DISKS" />
        <Lines row={3} column={2} lines={[clippedLeft(source, 78), '', ...ABOUT]} />
      </>,
    );
    for (let id = await menu('box'); id !== 'back'; id = await menu('box')) {
      const job = id === 'convert' ? convertAll : searchAll;
      await attempt(() => job(source));
    }
  });
}
