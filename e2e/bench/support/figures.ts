export function quantile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(place)]!, sorted[Math.ceil(place)]!];
  return below + (above - below) * (place % 1);
}

export const median = (values: number[]): number => quantile(values, 0.5);

/** The median, and the quartiles around it. */
export function spread(values: number[], unit: string, decimals = 0): string {
  const at = (share: number): string =>
    quantile(values, share).toLocaleString('en', {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    });
  return `${at(0.5)} ${unit} (${at(0.25)} to ${at(0.75)})`;
}

/** Runs the sides in turn, each going first as often as the other, so that a drifting machine favours neither. */
export async function interleave<Side extends string, Result>(
  rounds: number,
  sides: Record<Side, () => Promise<Result>>,
): Promise<Record<Side, Result[]>> {
  const names = Object.keys(sides) as Side[];
  const results = Object.fromEntries(names.map((name) => [name, [] as Result[]])) as Record<Side, Result[]>;
  // Round 0 warms up, and is not counted.
  for (let round = 0; round <= rounds; round++) {
    for (const name of round % 2 ? names : names.toReversed()) {
      const result = await sides[name]();
      if (round > 0) results[name].push(result);
    }
  }
  return results;
}

/** Prints one result. A missed limit fails the run. */
export function report(figure: string, text: string, limit: string, met: boolean): void {
  console.log(`${figure}\n  ${text}\n  ${met ? 'Meets' : 'MISSES'} the limit: ${limit}`);
  if (!met) process.exitCode = 1;
}

interface Comparison {
  ours: number[];
  floor: number[];
  unit: string;
  decimals?: number;
  /** The ratio to the floor that must be kept. */
  atMost?: number;
  atLeast?: number;
}

export function compare(figure: string, { ours, floor, unit, decimals, atMost, atLeast }: Comparison): void {
  const ratio = median(ours) / median(floor);
  report(
    figure,
    `${ratio.toFixed(2)} times the floor: ${spread(ours, unit, decimals)} against ${spread(floor, unit, decimals)}, ${ours.length} samples each`,
    atMost ? `at most ${atMost} times` : `at least ${atLeast} times`,
    ratio <= (atMost ?? Infinity) && ratio >= (atLeast ?? 0),
  );
}
