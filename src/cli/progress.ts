import type { Stream } from "./terminal.ts";

const DELAY = 700;
const INTERVAL = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

interface Progress {
  advance(): void;
  /** Takes the bar off the screen. */
  end(): void;
}

/** A bar that shows only on a terminal, and only once the work has turned out to be long. */
export function startProgress(
  stream: Stream,
  activity: string,
  total: number,
  now: () => number = Date.now,
): Progress {
  let nextDraw = now() + DELAY;
  let done = 0;
  let isDrawn = false;
  return {
    advance() {
      done++;
      if (!stream.isTerminal || now() < nextDraw) return;
      nextDraw = now() + INTERVAL;
      isDrawn = true;
      const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
      stream.write(CLEAR_LINE + `${activity} [${bar}] ${done}/${total}`.slice(0, stream.width - 1));
    },
    end() {
      if (isDrawn) stream.write(CLEAR_LINE);
    },
  };
}
