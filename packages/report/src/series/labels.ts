import type { ForecastResult, PanelId, PendingForecast } from '@rdfgl/forecast';
import { grouped } from '../format.js';
import type { Cell, Column } from '../types.js';

/** Names panels by what differs among them. */
export interface PanelLabels {
  /** A column for each key that varies, and one for the horizon if there is any. */
  columns: Column[];
  cells: (panel: PanelId) => Cell[];
  seriesName: (panel: PanelId) => string;
  /** The series, with its horizon. A key that is a mere number follows its column's name. */
  name: (panel: PanelId) => string;
}

const named = (column: string, text: string) =>
  /^[\d.-]+$/.test(text) ? `${column} ${text}` : text;

/** The labels for some panels. */
export function labelsFor(panels: readonly PanelId[]): PanelLabels {
  const first = panels.at(0)?.series ?? {};
  const all = Object.keys(first);
  const varying = all.filter((key) => panels.some(({ series }) => series[key] !== first[key]));
  const keys = varying.length > 0 ? varying : all.slice(0, 1);
  const hasHorizons = panels.some(({ horizon }) => horizon !== null);
  const seriesName = ({ series }: PanelId) =>
    keys.map((key) => series[key]).join(', ') || 'The series';
  return {
    columns: [...keys, ...(hasHorizons ? ['Horizon'] : [])].map((header) => ({ header })),
    cells: ({ series, horizon }) => [
      ...keys.map((key) => series[key]),
      ...(hasHorizons ? [horizon] : []),
    ],
    seriesName,
    name: (panel) =>
      (keys.map((key) => named(key, panel.series[key])).join(', ') || seriesName(panel)) +
      (panel.horizon === null ? '' : `, horizon ${panel.horizon}`),
  };
}

/** "12 series at 4 horizons". */
export function describeScope(panels: readonly PanelId[]): string {
  const series = new Set(panels.map((panel) => JSON.stringify(panel.series))).size;
  const horizons = new Set(panels.map(({ horizon }) => horizon)).size;
  return `${grouped(series)} series${horizons > 1 ? ` at ${horizons} horizons` : ''}`;
}

/** Each pending target's forecast at the shortest horizon, which comes first in the result. */
export function latestForecasts({ forecasts }: ForecastResult): PendingForecast[] {
  const latest = new Map<string, PendingForecast>();
  for (const entry of forecasts) {
    const target = JSON.stringify([entry.series, entry.period]);
    if (!latest.has(target)) latest.set(target, entry);
  }
  return [...latest.values()];
}
