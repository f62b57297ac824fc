import { existsSync, readdirSync, readFileSync } from 'node:fs';

function mountedOnLinux(): string[] {
  return readFileSync('/proc/mounts', 'utf8')
    .split('\n')
    .map((line) => line.split(' ')[1] ?? '')
    .map((path) => path.replace(/\\([0-7]{3})/g, (_, o) => String.fromCharCode(parseInt(o, 8))))
    .filter((path) => /^\/(media|mnt|run\/media)(\/|$)/.test(path));
}

/** Every drive letter on Windows, and elsewhere the root and the mounted volumes. It touches none of them. */
export function possibleDrives(): string[] {
  if (process.platform === 'win32') return [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `${letter}:\\`);
  try {
    const volumes =
      process.platform === 'darwin'
        ? readdirSync('/Volumes').map((name) => `/Volumes/${name}`)
        : mountedOnLinux();
    return ['/', ...new Set(volumes)];
  } catch {
    return ['/'];
  }
}

export function hostDrives(): string[] {
  return process.platform === 'win32' ? possibleDrives().filter(existsSync) : possibleDrives();
}
