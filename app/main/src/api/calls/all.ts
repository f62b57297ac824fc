import { appCalls, startCall } from './app.ts';
import { backupCalls } from './backups.ts';
import { boxCalls } from './box.ts';
import { whileReading } from './call.ts';
import { definitionCalls } from './definition.ts';
import { doubleEntryCalls } from './double-entry.ts';
import { draftCalls } from './drafts.ts';
import { fileCalls } from './files.ts';
import { formulaCalls } from './formulas.ts';
import { graphCalls } from './graphs.ts';
import { historyCalls } from './history.ts';
import { importHabitCalls } from './import-habits.ts';
import { interchangeCalls } from './interchange.ts';
import { linkCalls } from './links.ts';
import { listCalls } from './list.ts';
import { printCalls } from './printing.ts';
import { recordCalls } from './records.ts';
import { safetyCalls } from './safety.ts';
import { searchCalls } from './search.ts';
import { settingsCalls } from './settings.ts';
import { viewCalls } from './views.ts';

const featureCalls = {
  ...appCalls,
  ...fileCalls,
  ...backupCalls,
  ...boxCalls,
  ...draftCalls,
  ...doubleEntryCalls,
  ...linkCalls,
  ...whileReading({
    ...recordCalls,
    ...searchCalls,
    ...formulaCalls,
    ...listCalls,
    ...viewCalls,
    ...safetyCalls,
    ...historyCalls,
    ...interchangeCalls,
    ...importHabitCalls,
    ...definitionCalls,
    ...printCalls,
    ...graphCalls,
    ...settingsCalls,
  }),
};

const changing = Object.entries(featureCalls).flatMap(([name, { effect }]) =>
  effect === 'changes' ? name : [],
);

/** Everything that a window can ask of the main process. */
export const calls = { ...featureCalls, start: startCall(changing) };
