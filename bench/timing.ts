const ROUNDS = 7;
const WARM_UP_MS = 3000;
const ROUND_MS = 150;

export function median(values: readonly number[]): number {
  return values.toSorted((first, second) => first - second)[Math.floor(values.length / 2)] ?? NaN;
}

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function timePerPass(pass: () => unknown, atLeast: number): Promise<number> {
  const start = cpuMilliseconds();
  let passes = 0;
  do {
    // Reading the clock can take longer than a short pass, so the batches grow.
    const batch = 1 + (passes >> 2);
    for (let done = 0; done < batch; done++) {
      const result = pass();
      if (result instanceof Promise) await result;
    }
    passes += batch;
  } while (cpuMilliseconds() - start < atLeast);
  return (cpuMilliseconds() - start) / passes;
}

/** Milliseconds of CPU time for one warm pass of each. They take turns, so that a busy machine slows both alike. */
export async function race(
  first: () => unknown,
  second: () => unknown,
  rounds = ROUNDS,
): Promise<[number, number]> {
  for (const pass of [first, second]) await timePerPass(pass, WARM_UP_MS);
  const times: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    times[0].push(await timePerPass(first, ROUND_MS));
    times[1].push(await timePerPass(second, ROUND_MS));
  }
  return [median(times[0]), median(times[1])];
}

export async function timeAlone(pass: () => unknown): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await timePerPass(pass, ROUND_MS));
  return median(times);
}

/** The items on which `work` does not fail. A rate means something only on input that both sides take. */
export async function accepted<Item>(items: readonly Item[], work: (item: Item) => unknown): Promise<Item[]> {
  const kept: Item[] = [];
  for (const item of items) {
    try {
      if ((await work(item)) !== false) kept.push(item);
    } catch {
      // A refusal, ours or a peer's, only takes the item out.
    }
  }
  return kept;
}
