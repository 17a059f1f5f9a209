import { sharedData } from '@rdfgl/app-kit';
import {
  type BacktestPlan,
  type BacktestTask,
  type BacktestTaskResult,
  runBacktestTask,
} from '@rdfgl/combine';

/** Runs some tasks of the backtest whose plan this thread was started with. */
export default function runTasks(tasks: BacktestTask[]): BacktestTaskResult[] {
  const plan = sharedData() as BacktestPlan;
  return tasks.map((task) => runBacktestTask(plan, task));
}
