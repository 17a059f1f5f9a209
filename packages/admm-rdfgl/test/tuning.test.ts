import { Matrix } from '@rdfgl/linalg';
import { describe, expect, it } from 'vitest';
import { hasShared, readErrors } from '../../../test/shared.js';
import { precisionWeights, rdFgl } from '../src/index.js';
import { errorsWithBreak, SMOOTHINGS } from './support.js';

const errors = errorsWithBreak(45, 12, 18);

function expectSameChoice(rows, options) {
  const screened = rdFgl(rows, options);
  const exhaustive = rdFgl(rows, { ...options, search: 'exhaustive' });
  expect([screened.alpha, screened.beta]).toEqual([exhaustive.alpha, exhaustive.beta]);
  expect(screened.weights).toEqual(exhaustive.weights);
  expect(exhaustive.grid.some((point) => point.screened)).toBe(false);
  screened.grid.forEach(({ alpha, beta, score, screened: isRough }, k) => {
    expect(exhaustive.grid[k]).toMatchObject({ alpha, beta });
    if (!isRough) expect(score / exhaustive.grid[k].score).toBeCloseTo(1, 4);
  });
  return screened.grid.filter((point) => point.screened).length;
}

describe('the screened search', () => {
  it.each(SMOOTHINGS)('chooses as the exhaustive one does under %s smoothing', (smoothing) => {
    [[18], [12, 22]].forEach((precisionBreaks, seed) => {
      const rows = errorsWithBreak(45, 12, 18, seed);
      const dropped = expectSameChoice(rows, { factors: 1, precisionBreaks, smoothing });
      expect(dropped).toBeGreaterThan(15);
    });
  });

  it.skipIf(!hasShared)('does so on survey errors whose best α lies beyond worse ones', () => {
    const survey = readErrors('authors-panels/inflation.csv').errors.slice(3, 53);
    expectSameChoice(survey, { factors: 1, precisionBreaks: [27, 34] });
  });

  it('does so without a break, where there are many forecasters', () => {
    expect(expectSameChoice(errorsWithBreak(45, 42, 45), { factors: 1 })).toBeGreaterThan(1);
  });

  it.skipIf(!hasShared).each([
    ['the score at β = 0 falls late', 'volatility/sp500-2007-09', 527, 120, [12, 25, 108]],
    ['strong smoothing moves the score slowly', 'volatility/sp500-2017-20', 395, 120, [64]],
    ['the weights rest on directions of little variance', 'opera-load/national-65', 74, 70, [11]],
  ])('does so where %s', (_, panel, start, length, precisionBreaks) => {
    const rows = readErrors(`benchmark/${panel}.csv`).errors.slice(start, start + length);
    expectSameChoice(rows, { factors: 1, precisionBreaks });
  });

  it('solves every pair when none converges', () => {
    const { grid } = rdFgl(errors, { precisionBreaks: [18], alpha: 0.25, maxIterations: 2 });
    expect(grid.map(({ status }) => status)).toEqual(Array(6).fill('max-iterations'));
  });

  it('counts each pair once, names its stages, and stops within a solve', () => {
    const [counts, stages] = [[], new Set()];
    const breaks = { loadingBreaks: [18], precisionBreaks: [18] };
    rdFgl(errors, {
      ...breaks,
      onProgress: (done, total) => counts.push([done, total]),
      onStage: (stage) => stages.add(stage),
    });
    expect(counts).toEqual(Array.from({ length: 30 }, (_, k) => [k + 1, 30]));
    expect([...stages]).toEqual(['Choosing gamma', 'Tuning alpha and beta', 'Fitting']);

    for (const last of stages) {
      const controller = new AbortController();
      const onStage = (stage) => stage === last && controller.abort(new Error(last));
      expect(() => rdFgl(errors, { ...breaks, onStage, signal: controller.signal })).toThrow(last);
    }
  });
});

describe('validation', () => {
  const scores = (options) =>
    rdFgl(errors, { loadingBreaks: [18], search: 'exhaustive', ...options }).grid.map(
      ({ score }) => score,
    );

  it.each([0, 1, 3])('scores the weights of the full precision, with %d factors', (factors) => {
    expect(scores({ factors })).toEqual(
      scores({ factors, validationWeights: precisionWeights }).map((s) => expect.closeTo(s, 9)),
    );
  });

  it('scores the weights that it is given', () => {
    const first = errors.slice(30).reduce((total, [error]) => total + error ** 2 / 15, 0);
    const validationWeights = () => errors[0].map((_, j) => Number(j === 0));
    expect(scores({ validationWeights })).toEqual(Array(6).fill(expect.closeTo(first, 12)));
    expect(() => scores({ validationWeights: () => [1] })).toThrow(/must return 12 weights/);
  });
});

describe('tuning says', () => {
  /** The warnings when the loss is the distance from the fit at these penalties. */
  const aimedAt = (target, options = {}) => {
    const fixed = { factors: 1, precisionBreaks: [18], ...options };
    const { precision } = rdFgl(errors, { ...fixed, ...target });
    return rdFgl(errors, { ...fixed, loss: (estimate) => Matrix.sub(estimate, precision).norm() })
      .warnings;
  };

  it('when the break lies in the rows that validate', () => {
    const tie = expect.stringMatching(/could not tune beta.*row 35.*used 30/);
    expect(rdFgl(errors, { precisionBreaks: [35] }).warnings).toContainEqual(tie);
    expect(rdFgl(errors, { precisionBreaks: [35], beta: 1 }).warnings).not.toContainEqual(tie);
    expect(rdFgl(errors, { precisionBreaks: [18] }).warnings.join()).not.toMatch(/could not tune/);
  });

  it('when a better penalty may lie beyond the grid', () => {
    expect(aimedAt({ alpha: 0.2 }, { beta: 1 })).toEqual([
      expect.stringMatching(/alpha 0.25, the smallest/),
    ]);
    expect(aimedAt({ beta: 50 }, { alpha: 1 })).toEqual([
      expect.stringMatching(/beta 30, the largest/),
    ]);
  });

  it('nothing at a true bound: zero, no link left, or no change left', () => {
    expect(aimedAt({ alpha: 1, beta: 0 })).toEqual([]);
    expect(aimedAt({ alpha: 100 }, { beta: 0 })).toEqual([]);
    expect(aimedAt({ beta: 100 }, { alpha: 1, smoothing: 'lasso' })).toEqual([]);
  });
});
