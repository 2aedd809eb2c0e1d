import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.ts";
import { Signal } from "../diagnostics/signal.ts";
import type { Bytes } from "./bytes.ts";
import type { PhpVersion } from "./value.ts";

/** What PHP's operators and functions need from the render that calls them. */
export interface PhpRuntime {
  readonly version: PhpVersion;
  readonly limits: Limits;
  /** Seconds since 1970. The time zone is UTC. */
  readonly now: number;
  /** Records a PHP warning, after which rendering goes on. Notices and deprecations are not recorded. */
  warn(message: string): void;
  /** Counts work against the `steps` or `patternTime` limit, and throws a `LimitError` past it. */
  readonly spend: (limit: "steps" | "patternTime", amount: number) => void;
  /** Prints straight to the page, as `print_r` does. */
  readonly echo?: ((bytes: Bytes) => void) | undefined;
}

/** A fatal error or an uncaught exception of PHP. The renderer adds the position. */
export class PhpError extends Signal {}

/** PHP would give a result here, but this package cannot tell which. */
export class UnsupportedError extends Signal {}

export class LimitError extends Signal {
  readonly limit: keyof Limits;

  constructor(limit: keyof Limits) {
    super(`The ${limit} limit was passed.`);
    this.limit = limit;
  }
}

interface RuntimeOptions {
  readonly limits?: Limits | undefined;
  /** Seconds since 1970. The default is the present. */
  readonly now?: number | undefined;
  readonly echo?: PhpRuntime["echo"];
  readonly warn?: ((message: string) => void) | undefined;
}

/** Makes the runtime of one render, with nothing spent yet. */
export function createRuntime(version: PhpVersion, options: RuntimeOptions = {}): PhpRuntime {
  const limits = options.limits ?? DEFAULT_LIMITS;
  let steps = 0;
  let patternTime = 0;
  return {
    version,
    limits,
    now: options.now ?? Math.floor(Date.now() / 1000),
    warn: options.warn ?? (() => undefined),
    echo: options.echo,
    spend(limit, amount) {
      const isPast =
        limit === "steps" ? (steps += amount) > limits.steps : (patternTime += amount) > limits.patternTime;
      if (isPast) throw new LimitError(limit);
    },
  };
}

/** To be called before a string of this many bytes is made. */
export function checkStringSize(size: number, php: PhpRuntime): void {
  if (size > php.limits.stringSize) throw new LimitError("stringSize");
}

/** Answers a bad argument: PHP 8 throws, where PHP 5 warns and returns `result`. */
export function refuse<Result>(message: string, result: Result, php: PhpRuntime): Result {
  if (php.version === 8) throw new PhpError(message);
  return warned(message, result, php);
}

export function warned<Result>(message: string, result: Result, php: PhpRuntime): Result {
  php.warn(message);
  return result;
}
