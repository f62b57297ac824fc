import { PcFileError } from '../errors.ts';

interface FaultFacts {
  /** The DOS error number, or for a critical error its `CErrCode`. */
  dos: number;
  /** A failure of the device, which the user may be able to put right and retry. */
  critical?: true;
  words: string;
}

const FAULTS = {
  'bad-seek': { dos: 1, words: 'the position is outside the file.' },
  'file-not-found': { dos: 2, words: 'there is no such file.' },
  'path-not-found': { dos: 3, words: 'there is no such folder.' },
  'no-handle': { dos: 4, words: 'too many files are open. Close some programs.' },
  'access-denied': {
    dos: 5,
    words: 'access is denied. It may be read-only, or open in another program.',
  },
  'file-exists': { dos: 80, words: 'it already exists.' },
  'invalid-handle': { dos: 6, words: 'the file is not open.' },
  'invalid-access': { dos: 12, words: 'the file was not opened for that.' },
  'disk-full': { dos: 20, words: 'the disk is full. Free some space.' },
  'write-protected': {
    dos: 0x13,
    critical: true,
    words: 'the disk is write-protected. Unlock it, or work on a copy.',
  },
  'unknown-unit': { dos: 0x14, critical: true, words: 'the drive is unknown. Connect it again.' },
  'not-ready': { dos: 0x15, critical: true, words: 'the drive is not ready. Put the disk back.' },
  'unknown-command': { dos: 0x16, critical: true, words: 'the drive cannot do that.' },
  'bad-crc': { dos: 0x17, critical: true, words: 'the disk is damaged (bad checksum).' },
  'bad-request': { dos: 0x18, critical: true, words: 'the drive refused the request.' },
  'seek-error': { dos: 0x19, critical: true, words: 'the drive cannot find the place.' },
  'unknown-media': { dos: 0x1a, critical: true, words: 'the disk has an unknown format.' },
  'sector-not-found': { dos: 0x1b, critical: true, words: 'a sector of the disk is missing.' },
  'out-of-paper': { dos: 0x1c, critical: true, words: 'the printer is out of paper.' },
  'write-fault': {
    dos: 0x1d,
    critical: true,
    words: 'the disk failed to write. Check the drive and its cable.',
  },
  'read-fault': {
    dos: 0x1e,
    critical: true,
    words: 'the disk failed to read. Check the drive and its cable.',
  },
  'general-failure': { dos: 0x1f, critical: true, words: 'the drive failed.' },
} satisfies Record<string, FaultFacts>;

export type DiskFault = keyof typeof FAULTS;

export class DiskError extends PcFileError {
  override readonly name = 'DiskError';
  readonly dosCode: number;
  readonly critical: boolean;

  constructor(
    readonly fault: DiskFault,
    readonly path: string,
    detail?: string,
  ) {
    const facts: FaultFacts = FAULTS[fault];
    super('disk', `${path}: ${detail ?? facts.words}`);
    this.dosCode = facts.dos;
    this.critical = facts.critical ?? false;
  }

  /** Whether the same call may succeed once the user has seen to the disk. */
  get retryable(): boolean {
    return this.critical || ['disk-full', 'access-denied', 'no-handle'].includes(this.fault);
  }
}

export function isFault(error: unknown, ...faults: DiskFault[]): boolean {
  return error instanceof DiskError && faults.includes(error.fault);
}

export type FailureHandler = (error: DiskError) => Promise<'retry' | 'fail'> | 'retry' | 'fail';

/**
 * Runs `operation` under a critical-error handler. The whole operation is repeated, since open
 * handles do not survive a disk being taken out.
 */
export async function withFailureHandler<T>(
  handler: FailureHandler,
  operation: () => Promise<T> | T,
): Promise<T> {
  for (;;) {
    try {
      return await operation();
    } catch (error) {
      if (!(error instanceof DiskError && error.retryable)) throw error;
      if ((await handler(error)) === 'fail') throw error;
    }
  }
}
