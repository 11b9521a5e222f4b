/** Student's t at 95%, by degrees of freedom from 1. It is close to 2 from there on. */
const STUDENT = [12.71, 4.3, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26, 2.23, 2.2, 2.18, 2.16, 2.14, 2.13];

export function median(samples: readonly number[]): number {
  const sorted = [...samples].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The 95% margin of error of the mean of two or more samples, in per cent of it. */
export function marginOf(samples: readonly number[]): number {
  const count = samples.length;
  const mean = samples.reduce((sum, sample) => sum + sample, 0) / count;
  const variance = samples.reduce((sum, sample) => sum + (sample - mean) ** 2, 0) / (count - 1);
  return (100 * (STUDENT[count - 2] ?? 2.1) * Math.sqrt(variance / count)) / mean;
}

/** A figure to three significant digits, with thousands marked. */
export function formatFigure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export function formatMargin(margin: number): string {
  return `±${margin.toFixed(margin < 10 ? 1 : 0)}%`;
}
