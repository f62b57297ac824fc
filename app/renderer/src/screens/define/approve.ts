import type { Design, DesignAnswers, DesignQuestion, Selection } from 'pcfile-core/pure';
import { UPGRADE_QUESTION } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { notify } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { previewScreen } from './preview.tsx';

function askYesOrNo({ title, findings, ifDeclined }: DesignQuestion): Promise<boolean> {
  return confirm(title, ifDeclined ? [...findings, '', ifDeclined] : findings);
}

export const confirmUpgrade = () => askYesOrNo(UPGRADE_QUESTION);

interface Asking {
  /** Of the definition that the design was made from. */
  shape?: string;
  /** The records of a clone. */
  selection?: Selection;
  /** For questions that are not to be asked. */
  answers?: DesignAnswers;
}

/** Asks the questions of a design's plan. Undefined if the user declines. */
export async function approvedPlan(design: Design, asking: Asking = {}) {
  const { shape = openDatabase().shape, selection } = asking;
  const answers = { ...asking.answers };
  for (;;) {
    const plan = await call('planRedefinition', { shape, design, answers, selection });
    notify(plan.notices);
    for (const question of plan.questions) {
      const yes =
        question.kind === 'screen' && plan.definition
          ? await previewScreen(plan.definition, plan.design, question.title)
          : await askYesOrNo(question);
      // A declined upgrade is planned again, so that the refusal says what needed it.
      if (!yes && !question.ifDeclined && question.kind !== 'upgrade') return undefined;
      answers[question.id] = yes;
    }
    if (plan.definition) return { shape, design: plan.design, answers };
  }
}

/** Changes the open database's definition. False if the user declines. */
export async function redefine(design: Design, asking?: Asking): Promise<boolean> {
  const plan = await approvedPlan(design, asking);
  if (plan) await call('restructure', plan);
  return plan !== undefined;
}

/** False if the user declines. */
export async function convertDatabase(): Promise<boolean> {
  const converted = await redefine(await call('utf8Design', {}));
  if (converted) notify(['The database is now in UTF-8, as an undo step of its own.']);
  return converted;
}
