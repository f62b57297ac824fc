import type { DesignQuestion } from './questions.ts';

/** The window also asks this by itself, before work that an older header could not hold. */
export const UPGRADE_QUESTION: DesignQuestion = {
  kind: 'upgrade',
  id: 'upgrade',
  title: 'Upgrade the header to 3.0?',
  findings: [
    'This database has a header from before PC-File+ 3.0. Upgraded, it may no longer open in those older programs. The records stay as they are, and the upgrade can be undone.',
  ],
  safeAnswer: false,
};
