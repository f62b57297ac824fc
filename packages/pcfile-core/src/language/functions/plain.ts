// Most functions are a plain calculation on their arguments. This makes a row of the table from one.
import { dayOf } from '../../types/calendar.ts';
import { mostPlaces } from '../result-decimals.ts';
import type { Row, Scope } from '../value.ts';
import { readMoment, readNumber, readText } from './arguments.ts';
import type { Argument, FunctionHelp, FunctionRow, Outcome, Parameter, Reader } from './definition.ts';
import { numberResult, scaledResult, textResult, typeLike } from './results.ts';

interface Input<T extends Outcome> extends Parameter {
  read(argument: Argument | undefined, scope: Scope): Reader<T>;
}

export const text = (name = 'text'): Input<string> => ({
  ...{ name, kind: 'text' },
  read: (argument) => (argument ? readText(argument) : () => ''),
});

/** With `usual`, it may be left out. */
export const number = (name = 'number', usual?: number): Input<number> => ({
  ...{ name, kind: 'number', optional: usual !== undefined },
  read: (argument) => (argument ? readNumber(argument) : () => usual),
});

/** One that is left out is today. */
export const moment = (kind: 'date' | 'time', name: string = kind, optional = false): Input<number> => ({
  ...{ name, kind, optional },
  read(argument, scope) {
    const today = dayOf(scope.now);
    return argument ? readMoment(argument, kind, scope) : () => today;
  },
});

interface Plain<Inputs extends Outcome[]> extends Omit<FunctionHelp, 'takes'> {
  takes: { [Index in keyof Inputs]: Input<Inputs[Index]> };
  /** Undefined or NaN where there is no value. */
  of(...inputs: Inputs): Outcome;
  /** Whether the result has the decimals of the arguments. Otherwise it has those that it needs. */
  keepsDecimals?: boolean;
}

/** An argument with no value gives no value, and a blank date gives a blank. */
export function plain<Inputs extends Outcome[]>({
  of,
  keepsDecimals,
  ...row
}: Plain<Inputs>): Required<FunctionRow> {
  const takes: Input<Outcome>[] = row.takes;
  const build = (given: Argument[], scope: Scope) => {
    const readers = takes.map((input, index) => input.read(given[index], scope));
    // One list serves every record, since a search works this out for each.
    const inputs: Outcome[] = [];
    const outcome = (record: Row) => {
      let blank = false;
      for (let i = 0; i < readers.length; i++) {
        const input = readers[i]?.(record);
        if (input === undefined) return undefined;
        blank ||= Number.isNaN(input);
        inputs[i] = input;
      }
      if (blank) return row.gives === 'text' ? '' : Number.NaN;
      const result = of(...(inputs as Inputs));
      return typeof result === 'number' && !Number.isFinite(result) ? undefined : result;
    };
    if (row.gives === 'text') return textResult(outcome as Reader<string>);
    const [ranked, values] = [outcome as Reader<number>, given.map(({ value }) => value)];
    if (row.gives !== 'date') return numberResult(ranked, keepsDecimals ? mostPlaces(values) : undefined);
    const days = values.filter(({ type }) => !type?.hasTime);
    return scaledResult(ranked, typeLike(days, 'date', scope));
  };
  return { ...row, takes, build };
}
