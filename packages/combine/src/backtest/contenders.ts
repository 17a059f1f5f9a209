import { InputError, OptionError } from '@rdfgl/linalg';
import type { CustomMethod } from '../methods/custom-types.js';
import { isOnline, type OnlineMethod } from '../methods/method.js';
import { CORRECTED_EQUAL, findMethod, isBuiltIn } from '../methods/table.js';
import type { BacktestSettings } from '../options/types.js';
import type { Contender } from '../walk/walk.js';
import { type BacktestPlan, sampleOf } from './types.js';

/** The names that a backtest scores, in order: first the benchmark, then those asked for. */
export function scoredMethods({ methods, correctBias }: BacktestSettings): string[] {
  const corrected = correctBias === 'none' ? [] : [CORRECTED_EQUAL];
  return ['ew', ...methods.flatMap((name) => (name === 'ew' ? corrected : [name]))];
}

/** The methods that a backtest runs. No option alters the benchmark. */
export function contendersOf(
  plan: BacktestPlan,
  custom: readonly CustomMethod[],
  names = scoredMethods(plan.settings),
): Contender[] {
  const { shrink, correctBias } = plan.settings;
  return names.map((name): Contender => {
    if (sampleOf(plan).alone.includes(name))
      return { name, method: forecasterAlone(name), shrink: 0, correctBias: 'none' };
    if (name === 'ew' || name === CORRECTED_EQUAL) {
      const correction = name === 'ew' ? 'none' : correctBias;
      return { name, method: findMethod('ew'), shrink: 0, correctBias: correction };
    }
    const method = isBuiltIn(name) ? name : custom.find((candidate) => candidate.name === name);
    if (method === undefined) {
      throw new OptionError(
        'customMethods',
        `The plan names your method ${name}. Pass it to runBacktestTask too: a plan cannot carry functions.`,
      );
    }
    return { name, method: findMethod(method), shrink, correctBias };
  });
}

/** Whether a plan's tasks hold more than the benchmark. The online methods run after them. */
export function hasFitsInTasks(plan: BacktestPlan): boolean {
  return contendersOf(plan, []).some(({ name, method }) => name !== 'ew' && !isOnline(method));
}

/** One forecaster's own forecasts, whether or not they pass the window's filter. */
function forecasterAlone(name: string): OnlineMethod {
  return {
    readsWindow: false,
    start: () => ({
      fit({ forecasters, forecasts }) {
        const column = forecasters.indexOf(name);
        if (typeof forecasts[column] === 'number') return { columns: [column], weights: [1] };
        throw new InputError('methods', `${name} gave no forecast of the period.`);
      },
    }),
  };
}
