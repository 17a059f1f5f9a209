import { createDense, type Dense } from '@rdfgl/linalg';
import {
  checkFinite,
  gramDense,
  leadingEigen,
  multiplyDense,
  outerGramDense,
  sliceRows,
} from '@rdfgl/linalg/internal';

/** The eigensystem of `γ Σ_before x x' + Σ_after x x'`, as the rows after the break see it. */
export interface Spectrum {
  /** Descending. */
  eigenvalues: number[];
  /** Per row after the break, its squared coordinate along each eigenvector. */
  energies: Dense;
}

/** Prepares the smaller of the T×T and p×p Gram matrices once, for use with every γ. */
export function weightedSpectrum(data: Dense, split: number): (gamma: number) => Spectrum {
  return data.rows < data.columns ? fromRowProducts(data, split) : fromColumnProducts(data, split);
}

function fromColumnProducts(data: Dense, split: number): (gamma: number) => Spectrum {
  const after = sliceRows(data, split, data.rows);
  const beforeGram = checkFinite(gramDense(sliceRows(data, 0, split)), 'data');
  const afterGram = checkFinite(gramDense(after), 'data');
  const mixed = createDense(data.columns, data.columns);
  return (gamma) => {
    for (let i = 0; i < mixed.data.length; i++) {
      mixed.data[i] = gamma * beforeGram.data[i] + afterGram.data[i];
    }
    const { values, vectors } = leadingEigen(mixed, mixed.rows);
    const energies = multiplyDense(after, vectors);
    for (let i = 0; i < energies.data.length; i++) energies.data[i] *= energies.data[i];
    return { eigenvalues: values, energies };
  };
}

function fromRowProducts(data: Dense, split: number): (gamma: number) => Spectrum {
  const size = data.rows;
  const products = checkFinite(outerGramDense(data), 'data');
  const mixed = createDense(size, size);
  const roots = new Float64Array(size).fill(1);
  return (gamma) => {
    roots.fill(Math.sqrt(gamma), 0, split);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        mixed.data[i * size + j] = roots[i] * roots[j] * products.data[i * size + j];
      }
    }
    const { values, vectors } = leadingEigen(mixed, mixed.rows);
    // With X = U √Λ V', a row's coordinates along V are its row of U √Λ.
    const energies = sliceRows(vectors, split, size);
    for (let row = 0; row < energies.rows; row++) {
      for (let k = 0; k < size; k++) {
        const entry = energies.data[row * size + k];
        energies.data[row * size + k] = Math.max(values[k], 0) * entry * entry;
      }
    }
    return { eigenvalues: values, energies };
  };
}
