import { basename } from 'node:path';
import { PcFileError } from '../../errors.ts';
import { ImageDisk } from './image-disk.ts';

const FLOPPY = 'a floppy image';

/** Released under the name `ImageDisk`, whose type promises a floppy. `openContainer` opens any image. */
export class FloppyDisk extends ImageDisk {
  override readonly readOnlyReason = 'It is inside a floppy image. Copy it out to change it.';

  constructor(bytes: Uint8Array, imagePath: string) {
    super(bytes, imagePath);
    if (this.kind !== FLOPPY)
      throw new PcFileError('bad-file', `${basename(imagePath)} is not ${FLOPPY}, but ${this.kind}.`);
  }

  /** A floppy that `diskFor` gives has always been one of these. */
  static override [Symbol.hasInstance](disk: unknown): boolean {
    return disk instanceof ImageDisk && disk.kind === FLOPPY;
  }
}
