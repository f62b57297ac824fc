// What the Windows and macOS installers do to the path, as far as Linux can run it.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { inWine, WINE_ENV, wantsWine } from '../../../scripts/wine.js';
import { ROOT, shell } from './support.ts';

const FOLDER = String.raw`C:\Programs\PCFile Desktop`;
const COMMAND = String.raw`${FOLDER}\resources\command`;

/** Runs our macros as electron-builder's script does, once for each Path, and notes the Path after each step. */
const trial = (paths) => String.raw`
Target amd64-unicode
OutFile trial.exe
RequestExecutionLevel user
SilentInstall silent
Var installMode
!define APP_EXECUTABLE_FILENAME "PCFile Desktop.exe"
!include "${join(ROOT, 'build/installer.nsh')}"
!macro note
  ClearErrors
  ReadRegStr $0 HKCU Environment Path
  IfErrors 0 +2
  StrCpy $0 unreadable
  FileWrite $9 "$0$\n"
!macroend
Function try
  !insertmacro customInstall
  !insertmacro customInstall
  !insertmacro note
  !insertmacro customUnInstall
  !insertmacro note
FunctionEnd
Section
  StrCpy $installMode CurrentUser
  StrCpy $INSTDIR "${FOLDER}"
  FileOpen $9 "$EXEDIR\paths.txt" w
  Call try
  DeleteRegValue HKCU Environment Path
  Call try
  ${paths.map((path) => `WriteRegExpandStr HKCU Environment Path "${path}"\nCall try`).join('\n')}
  WriteUninstaller "$EXEDIR\remove.exe"
SectionEnd
Section Uninstall
  !insertmacro customUnInstall
SectionEnd
`;

test.skipIf(!wantsWine)(
  'under Wine, the Windows rules add the command to the Path once, take it away, and spare a long Path',
  { timeout: 300_000 },
  () => {
    const { root, cwd, put, get } = shell();
    const env = { ...process.env, ...WINE_ENV, WINEPREFIX: join(root, 'wine') };
    const wine = (...args) => execFileSync('wine', args, { cwd, env, stdio: 'ignore' });
    onTestFinished(() => void spawnSync('wineserver', ['--kill'], { env }));
    const [usual, nearlyFull] = [String.raw`%USERPROFILE%\bin;C:\Tools;`, 'x'.repeat(1_000)];
    put('trial.nsi', trial([usual, `A;${COMMAND};B`, nearlyFull]));
    execFileSync('makensis', ['-WX', '-V2', 'trial.nsi'], { cwd });
    wine('reg', 'add', String.raw`HKCU\Environment`, '/v', 'Path', '/d', 'x'.repeat(9_000), '/f');
    wine(inWine(join(cwd, 'trial.exe')));
    expect(get('paths.txt').split('\n')).toEqual([
      ...['unreadable', 'unreadable'],
      ...[COMMAND, ''],
      ...[`${usual};${COMMAND}`, usual],
      ...[`A;B;${COMMAND}`, 'A;B'],
      ...[nearlyFull, nearlyFull],
      '',
    ]);
  },
);

test.skipIf(process.platform === 'win32')(
  "the macOS package links pcfile to the app's program, and spares another program of that name",
  () => {
    const { root } = shell();
    const contents = join(root, 'Applications/PCFile Desktop.app/Contents');
    cpSync(join(ROOT, 'build/command'), join(contents, 'Resources/command'), { recursive: true });
    mkdirSync(join(contents, 'MacOS'));
    // A stand-in for the program, which repeats its arguments.
    writeFileSync(join(contents, 'MacOS/PCFile Desktop'), '#!/bin/sh\nprintf "%s|" "$@"\n');
    chmodSync(join(contents, 'MacOS/PCFile Desktop'), 0o755);
    const installOn = (disk) =>
      execFileSync(join(ROOT, 'build/pkg-scripts/postinstall'), [
        'app.pkg',
        join(root, 'Applications'),
        disk,
      ]);
    installOn(root);
    const said = execFileSync(join(root, 'usr/local/bin/pcfile'), ['add', 'T', 'A=$x *'], {
      encoding: 'utf8',
    });
    expect(said).toMatch(/\|--pcfile\|--\|add\|T\|A=\$x \*\|$/);

    mkdirSync(join(root, 'other/usr/local/bin'), { recursive: true });
    writeFileSync(join(root, 'other/usr/local/bin/pcfile'), 'theirs');
    installOn(join(root, 'other'));
    expect(readFileSync(join(root, 'other/usr/local/bin/pcfile'), 'utf8')).toBe('theirs');
  },
);
