import { readFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { hostCode } from '../disk/host-errors.ts';

/** The process behind a lock or a journal. */
export interface Owner {
  host: string;
  pid: number;
  /** Seconds since 1970 at which its machine started: process numbers are used again after that. */
  booted: number;
  /** Linux's own mark of when the process began. */
  started?: string;
}

const CLOCK_DRIFT_SECONDS = 600;

function linuxStatus(pid: number): { zombie: boolean; started?: string } | undefined {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const columns = line.slice(line.lastIndexOf(')') + 2).split(' ');
    return { zombie: columns[0] === 'Z', started: columns[19] };
  } catch {
    return undefined;
  }
}

let self: Owner | undefined;

export function thisProcess(): Owner {
  self ??= {
    host: hostname(),
    pid: process.pid,
    booted: Math.round(Date.now() / 1000 - uptime()),
    started: linuxStatus(process.pid)?.started,
  };
  return self;
}

/** Whether `owner` is another process that is still running on this machine. */
export function isRunning(owner: Owner): boolean {
  const { host, pid, booted } = thisProcess();
  if (owner.host !== host || owner.pid === pid || !(owner.pid > 0)) return false;
  const status = linuxStatus(owner.pid);
  if (status) return !status.zombie && status.started === (owner.started ?? status.started);
  if (Math.abs(owner.booted - booted) > CLOCK_DRIFT_SECONDS) return false;
  try {
    return process.kill(owner.pid, 0);
  } catch (error) {
    return hostCode(error) === 'EPERM';
  }
}
