// Fits a linear score under which the right candidates are likeliest: softmax regression, by Newton's method.

export interface Example {
  candidates: { values: number[]; offset: number; isRight: boolean }[];
  weight: number;
}

export function logitsOf({ candidates }: Example, weights: number[]): number[] {
  return candidates.map(({ values, offset }) => {
    let logit = offset;
    for (let at = 0; at < values.length; at++) logit += values[at]! * weights[at]!;
    return logit;
  });
}

const MAX_STEPS = 20;
const SETTLED = 0.02;

/**
 * `signs` holds 1 for a weight that may not be negative, -1 for one that may not be positive, else 0.
 * A `start` near the answer saves most of the steps.
 */
export function fit(examples: Example[], signs: number[], ridge: number, start?: number[]): number[] {
  let weights = start ?? signs.map(() => 0);
  for (let step = 0; step < MAX_STEPS; step++) {
    const gradient = weights.map((weight) => -ridge * weight);
    const curvature = signs.map((_, row) =>
      Float64Array.from(signs, (_, column) => (row === column ? ridge : 0)),
    );
    for (const example of examples) accumulate(example, weights, gradient, curvature);
    const change = findStep(curvature, gradient, weights, signs);
    const stride = !start && step < 2 ? 0.5 : 1;
    weights = weights.map((weight, at) => weight + stride * change[at]!);
    if (change.every((each) => Math.abs(each) < SETTLED)) break;
  }
  return weights;
}

/** Fills only the lower half of the curvature, which is symmetric. */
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
  const centred = new Float64Array(weights.length);
  const mean = new Float64Array(weights.length);
  example.candidates.forEach(({ values, isRight }, at) => {
    const share = odds[at]! / total;
    const pull = example.weight * ((isRight ? odds[at]! / right : 0) - share);
    if (share < 1e-5 && !isRight) return;
    for (let row = 0; row < values.length; row++) {
      gradient[row]! += pull * values[row]!;
      mean[row]! += share * values[row]!;
    }
  });
  example.candidates.forEach(({ values }, at) => {
    const share = (example.weight * odds[at]!) / total;
    if (share < 1e-3 * example.weight) return;
    for (let row = 0; row < mean.length; row++) centred[row] = values[row]! - mean[row]!;
    for (let row = 0; row < centred.length; row++) {
      const line = curvature[row]!;
      const scaled = share * centred[row]!;
      if (scaled === 0) continue;
      for (let column = 0; column <= row; column++) line[column]! += scaled * centred[column]!;
    }
  });
}

/** Newton's step, by coordinate descent, which can keep each weight on its own side of zero. */
function findStep(
  curvature: Float64Array[],
  gradient: number[],
  weights: number[],
  signs: number[],
): number[] {
  const change = signs.map(() => 0);
  for (let sweep = 0; sweep < 500; sweep++) {
    for (let row = 0; row < signs.length; row++) {
      let slope = gradient[row]!;
      for (let column = 0; column < signs.length; column++)
        slope -= curvature[Math.max(row, column)]![Math.min(row, column)]! * change[column]!;
      const next = change[row]! + slope / curvature[row]![row]!;
      change[row] = (weights[row]! + next) * signs[row]! < 0 ? -weights[row]! : next;
    }
  }
  return change;
}
