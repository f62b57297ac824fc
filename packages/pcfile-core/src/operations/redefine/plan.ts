import type { Database } from '../../database/database.ts';
import { pivotOf } from '../../database/expression-scope.ts';
import type { Loss } from '../../definition/convert-records.ts';
import { centuryToKeep, withoutIdleCentury } from '../../definition/field-century.ts';
import { followingCodes } from '../../definition/follow-codes.ts';
import { widenedFor } from '../../definition/growth.ts';
import { describeRecalculation, previewRecalculation } from '../../definition/preview-recalculation.ts';
import type { Recalculated } from '../../definition/recalculating.ts';
import { NeedsUpgrade, resolveDesign } from '../../definition/resolve-design.ts';
import { previewRestructure } from '../../definition/restructure.ts';
import { previewTypes, type Retyping } from '../../definition/retype.ts';
import { type Definition, labelFor } from '../../format/fields.ts';
import type { Job } from '../../job.ts';
import type { Selection } from '../../language/selection.ts';
import { findDependents } from '../../report/dependents.ts';
import type { Design } from '../../screen/design.ts';
import { at } from '../../text.ts';
import { yearsInWords } from '../../types/century.ts';
import {
  centuryQuestion,
  conversionQuestion,
  type DesignAnswers,
  type DesignQuestion,
  lossQuestion,
  misfitsQuestion,
  recalculationQuestion,
  renameQuestion,
  SCREEN_QUESTION,
} from './questions.ts';
import { UPGRADE_QUESTION } from './upgrade-question.ts';

interface PlanOptions {
  /** Gives undefined for a question that is still to be asked. */
  answer?(question: DesignQuestion): boolean | undefined;
  /** Plans a clone of these records, and not a change in place. */
  selection?: Selection;
  /** Nothing is to be converted or recalculated, so the records are not read for that. */
  keepValues?: boolean;
  job?: Job;
}

/** What a change of definition would do, as far as the answers so far tell. */
export interface RedefinitionPlan {
  /** With the conversions, recalculations and upgrade that were agreed to. */
  design: Design;
  answers: DesignAnswers;
  /** Those without an answer, in the order in which to ask them. */
  questions: DesignQuestion[];
  /** Unset while the rest of the plan depends on one of the questions: answer them, and plan again. */
  definition?: Definition;
  retypings: Retyping[];
  recalculated?: Recalculated;
  losses: Loss[];
  /** Deleted and hidden records that leave the file, and that no history keeps. */
  discarded: number;
  notices: string[];
}

/** Gives a question's answer. One that has none is added to the plan's. */
type Ask = (question: DesignQuestion | undefined) => boolean | undefined;

/** A step gives false if the steps after it must wait for an answer. */
type Step = (database: Database, plan: RedefinitionPlan, ask: Ask, options: PlanOptions) => Promise<boolean>;

const planCenturies: Step = async (database, plan, ask, { job }) => {
  const fields = [...plan.design.fields];
  for (const [index, field] of fields.entries()) {
    const century = await centuryToKeep(database, field, job);
    if (!century || !field.dataType) continue;
    const { doubtful, pivots } = century;
    const isPast = doubtful && ask(centuryQuestion(index, labelFor(field), century));
    const pivot = doubtful ? pivots[isPast ? 'past' : 'future'] : century.pivot;
    fields[index] = { ...field, dataType: { ...field.dataType, pivot } };
    if (!doubtful && pivot !== pivotOf(database))
      plan.notices.push(`${labelFor(field)}: two digits mean the ${yearsInWords(pivot)}. ${century.why}`);
  }
  plan.design = { ...plan.design, fields };
  return plan.questions.length === 0;
};

const planTypes: Step = async (database, plan, ask, { job }) => {
  plan.retypings = await previewTypes(database, plan.design, job);
  let fields = [...plan.design.fields];
  let agreed = false;
  for (const found of plan.retypings) {
    const field = at(fields, found.field);
    if (field.convert) {
      // Converting rewrites the whole file, which is needless where no value would change.
      fields[found.field] = { ...field, convert: found.convertible > 0 };
    } else if (ask(conversionQuestion(found))) {
      fields[found.field] = { ...field, convert: true };
      agreed = true;
    }
    const converts = field.convert || at(fields, found.field).convert;
    if (converts) fields[found.field] = withoutIdleCentury(at(fields, found.field));
    // Where no record has a code that moves, nothing is asked, and the rules still follow.
    if (found.renumbered && (converts || found.convertible === 0)) {
      fields = followingCodes(database, fields, found.field);
      plan.notices.push(`Saved views and reports that name the old codes of ${found.name} are not changed.`);
    }
  }
  if (plan.questions.length > 0) return false;
  plan.design = { ...plan.design, fields };
  // Once converted, fewer values may be left that do not fit.
  if (agreed) plan.retypings = await previewTypes(database, plan.design, job);
  ask(misfitsQuestion(plan.retypings));
  return true;
};

const planUpgrade: Step = async (database, plan, ask, { selection }) => {
  // A clone always has a 3.0 header.
  if (selection || database.definition.dialect === 'plus3') return true;
  try {
    resolveDesign(database, plan.design);
    return true;
  } catch (error) {
    const upgrade = error instanceof NeedsUpgrade && ask(UPGRADE_QUESTION);
    if (upgrade === false) throw error;
    if (upgrade) plan.design = { ...plan.design, upgrade };
    return upgrade !== undefined;
  }
};

/** A field that grows is widened for its results. */
async function recalculationWithRoom(
  database: Database,
  design: Design,
  job?: Job,
): ReturnType<typeof previewRecalculation> {
  const preview = await previewRecalculation(database, design, job);
  const wider = widenedFor(database, design, preview.needs);
  return wider ? recalculationWithRoom(database, wider, job) : preview;
}

const planRecalculation: Step = async (database, plan, ask, { job }) => {
  const { design, ...recalculated } = await recalculationWithRoom(database, plan.design, job);
  plan.recalculated = recalculated;
  const question = recalculationQuestion(recalculated);
  if (!question) plan.notices.push(...describeRecalculation(recalculated));
  const agreed = question ? ask(question) : false;
  const unmarked = plan.design.fields.map((field) => ({ ...field, recalculate: false }));
  plan.design = agreed ? design : { ...design, fields: unmarked };
  return agreed !== undefined;
};

const planLayout: Step = async (database, plan, ask, { selection, job }) => {
  const preview = await previewRestructure(database, plan.design, { selection, job });
  plan.definition = preview.definition;
  plan.discarded = preview.discarded;
  if (selection) {
    // A field that is left out of a clone is not lost, since the source still has it.
    plan.losses = preview.losses.filter(({ kind }) => kind === 'cut');
    ask(lossQuestion(plan.losses, [], 0));
    return true;
  }
  const { renamed, stranded } = findDependents(database, plan.design);
  plan.losses = preview.losses;
  ask(lossQuestion(plan.losses, stranded, plan.discarded));
  if (preview.redrawn) ask(SCREEN_QUESTION);
  ask(renameQuestion(renamed));
  return true;
};

/** Finds what a design would convert, recalculate, lose and break, and what must be asked. Nothing is written. */
export async function planRedefinition(
  database: Database,
  design: Design,
  options: PlanOptions = {},
): Promise<RedefinitionPlan> {
  const plan: RedefinitionPlan = {
    design,
    answers: {},
    questions: [],
    retypings: [],
    losses: [],
    discarded: 0,
    notices: [],
  };
  const ask: Ask = (question) => {
    if (!question) return undefined;
    const answer = options.answer?.(question);
    if (answer === undefined) plan.questions.push(question);
    else plan.answers[question.id] = answer;
    return answer;
  };
  const steps = options.keepValues
    ? [planUpgrade, planLayout]
    : [planCenturies, planTypes, planUpgrade, planRecalculation, planLayout];
  for (const step of steps) if (!(await step(database, plan, ask, options))) break;
  return plan;
}
