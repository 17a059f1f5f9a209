/**
 * What the other rdfgl packages and apps build on. It is not public, and may change in any release.
 *
 * @hidden
 * @packageDocumentation
 */
export { assembleWith } from './backtest/assemble.js';
export { hasFitsInTasks } from './backtest/contenders.js';
export { overlapOf, shortLagNotes } from './backtest/overlap.js';
export { backtestRows, methodNames, planAmong } from './backtest/plan.js';
export { scoreWindow } from './backtest/scores.js';
export { sampleOf } from './backtest/types.js';
export { fewestErrors, intervalMemory } from './intervals/conformal.js';
export { levelFactor } from './intervals/level.js';
export { type HalfWidthAt, intervalsAt } from './intervals/record.js';
export { isOnline, type OnlineMethod } from './methods/method.js';
export { ROBUST_TUNING, robustWeights } from './methods/robust-weights.js';
export { describeLeaders } from './auto/leaders.js';
export { recentBestPower } from './auto/members.js';
export { needsNoHistory } from './methods/rules.js';
export { findMethod, methodName } from './methods/table.js';
export { describeFailure, failureKind, joinByKind, type Note, notesFrom } from './notes.js';
export { routineNote, toWarnings } from './notes.js';
export { ignoredWarnings, overruledLagNotes } from './options/ignored.js';
export { BACKTEST_KEYS, COMBINE_KEYS, PANEL_KEYS, SCORING_KEYS } from './options/keys.js';
export { backtestSettings, combineSettings, scoringSettings } from './options/settings.js';
export { type Step, walk } from './walk/walk.js';
export { type Blunder, blunderNote, blunderTest, MedianRecord } from './weights/blunders.js';
export { type Prior, sharesFromProducts } from './weights/stacking.js';
export { knownAsOf } from './window/known.js';
export { NoForecasterError } from './window/lineup.js';
export { asOfToday, prepareSample, type Sample } from './window/sample.js';
export { latestErrors } from './window/latest-errors.js';
