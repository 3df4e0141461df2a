// Fits a linear score under which the right candidates are likeliest: softmax regression, by Newton's method.

export interface Example {
  candidates: { values: number[]; offset: number; isRight: boolean }[];
  weight: number;
}

export function logitsOf({ candidates }: Example, weights: number[]): number[] {
  return candidates.map(({ values, offset }) =>
    values.reduce((sum, value, at) => sum + value * weights[at]!, offset),
  );
}

/** `signs` holds 1 for a weight that may not be negative, -1 for one that may not be positive, else 0. */
export function fit(examples: Example[], signs: number[], ridge: number): number[] {
  const size = signs.length;
  let weights = signs.map(() => 0);
  for (let step = 0; step < 9; step++) {
    const gradient = weights.map((weight) => -ridge * weight);
    const curvature = signs.map((_, row) =>
      Float64Array.from(signs, (_, column) => (row === column ? ridge : 0)),
    );
    for (const example of examples) accumulate(example, weights, gradient, curvature);
    for (let at = 0; at < size; at++) {
      const isPinned = weights[at] === 0 && gradient[at]! * signs[at]! < 0;
      if (isPinned) curvature[at]![at] = 1e12;
    }
    const change = solve(curvature, gradient);
    const stride = step < 2 ? 0.5 : 1;
    weights = weights.map((weight, at) => {
      const next = weight + stride * change[at]!;
      return next * signs[at]! < 0 ? 0 : next;
    });
  }
  return weights;
}

function accumulate(
  example: Example,
  weights: number[],
  gradient: number[],
  curvature: Float64Array[],
): void {
  const logits = logitsOf(example, weights);
  const top = Math.max(...logits);
  const odds = logits.map((logit) => Math.exp(logit - top));
  const total = odds.reduce((sum, each) => sum + each);
  const right = odds.reduce((sum, each, at) => sum + (example.candidates[at]!.isRight ? each : 0), 0);
  const mean = new Float64Array(weights.length);
  example.candidates.forEach(({ values, isRight }, at) => {
    const share = odds[at]! / total;
    const pull = example.weight * ((isRight ? odds[at]! / right : 0) - share);
    for (let row = 0; row < values.length; row++) {
      gradient[row]! += pull * values[row]!;
      mean[row]! += share * values[row]!;
    }
  });
  example.candidates.forEach(({ values }, at) => {
    const share = (example.weight * odds[at]!) / total;
    if (share < 1e-3 * example.weight) return;
    const centred = mean.map((each, row) => values[row]! - each);
    for (let row = 0; row < centred.length; row++) {
      const line = curvature[row]!;
      for (let column = 0; column < centred.length; column++)
        line[column]! += share * centred[row]! * centred[column]!;
    }
  });
}

/** Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting. */
function solve(matrix: Float64Array[], target: number[]): number[] {
  const rows = matrix.map((row, at) => [...row, target[at]!]);
  rows.forEach((pivot, at) => {
    for (const row of rows) {
      if (row === pivot) continue;
      const factor = row[at]! / pivot[at]!;
      pivot.forEach((value, column) => (row[column]! -= factor * value));
    }
  });
  return rows.map((row, at) => row.at(-1)! / row[at]!);
}
