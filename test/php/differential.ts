import {
  createRuntime,
  LimitError,
  PhpError,
  type PhpRuntime,
  UnsupportedError,
} from "../../src/php/runtime.ts";
import { PhpArray, PhpFloat, PhpObject, type PhpVersion, type Value } from "../../src/php/value.ts";
import type { RealPhp } from "../helpers/php.ts";

/** One question, as PHP statements that end in `return`, and as our own code. */
export interface Question {
  readonly code: string;
  readonly answer: (php: PhpRuntime) => Value;
  /** For results from the C library's mathematics, which may be off in the last bit. */
  readonly isApproximate?: boolean;
}

interface Comparison {
  readonly compared: number;
  readonly differences: string[];
}

const PRELUDE = String.raw`<?php
date_default_timezone_set('UTC');
ini_set('display_errors', '0');
class Named { function __toString() { return 'name'; } }
function note($level) {
  if ($level == E_RECOVERABLE_ERROR) exit;
  if ($level == E_WARNING) $GLOBALS['warned'] = true;
  return true;
}
set_error_handler('note');
function show($value) {
  if (is_float($value)) return "$value" === 'NAN' ? 'nan' : 'f' . bin2hex(strrev(pack('d', $value)));
  if (is_string($value)) return 's' . bin2hex($value);
  if (!is_array($value) && !is_object($value)) return json_encode($value);
  $text = '';
  foreach ((array) $value as $key => $item) $text .= show(is_object($value) ? "$key" : $key) . '=' . show($item) . ',';
  return is_object($value) ? '{' . $text . '}' : "[$text]";
}
function ask($code) {
  $GLOBALS['warned'] = false;
  try { $shown = show(eval($code)); } catch (Error $error) { return 'error'; }
  return $GLOBALS['warned'] ? "$shown warning" : $shown;
}`;

function show(value: Value): string {
  if (typeof value === "string") return `s${Buffer.from(value, "latin1").toString("hex")}`;
  if (value === null || typeof value !== "object") return String(value);
  if (value instanceof PhpFloat) {
    const bits = Buffer.alloc(8);
    bits.writeDoubleBE(value.value);
    return Number.isNaN(value.value) ? "nan" : `f${bits.toString("hex")}`;
  }
  const members = value instanceof PhpArray ? [...value.entries] : [...value.properties];
  const text = members.map(([key, item]) => `${show(key)}=${show(item)},`).join("");
  return value instanceof PhpArray ? `[${text}]` : `{${text}}`;
}

function readable(shown: string, floatDigits?: number): string {
  return shown.replace(/\b(?:s([\da-f]*)|f([\da-f]{16}))\b/g, (_, text?: string, bits?: string) => {
    if (text !== undefined) return literal(Buffer.from(text, "hex").toString("latin1"));
    const float = Buffer.from(bits ?? "", "hex").readDoubleBE();
    return `float(${Object.is(float, -0) ? "-0" : float.toPrecision(floatDigits)})`;
  });
}

/** PHP code for a value. */
export function literal(value: Value): string {
  if (typeof value === "string") {
    return `"${value.replace(/[^ -~]|["$\\]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`)}"`;
  }
  if (value instanceof PhpObject) return `new ${value.className}`;
  if (value instanceof PhpArray) {
    return `array(${[...value.entries].map(([key, item]) => `${literal(key)} => ${literal(item)}`).join(", ")})`;
  }
  if (value instanceof PhpFloat) {
    if (Object.is(value.value, -0)) return "(-1 * 0.0)";
    return `(${value.value.toExponential().replace("Infinity", "INF").replace("NaN", "NAN")})`;
  }
  return value === -(2 ** 31) || value === -(2n ** 63n) ? `(${BigInt(value) + 1n} - 1)` : `(${value})`;
}

/** `undefined` where we decline to answer. */
export function ourAnswer(question: Pick<Question, "answer">, version: PhpVersion): string | undefined {
  let warning = "";
  const php = createRuntime(version, { now: 0, warn: () => (warning = " warning") });
  try {
    return show(question.answer(php)) + warning;
  } catch (error) {
    if (error instanceof UnsupportedError || error instanceof LimitError) return undefined;
    if (error instanceof PhpError) return "error";
    throw error;
  }
}

/** A fatal error ends a script, so the rest is asked in the next. */
async function realAnswers(real: RealPhp, questions: readonly Question[]): Promise<string[]> {
  const answers: string[] = [];
  real.write("/questions.txt", questions.map(({ code }) => code).join("\n"));
  while (answers.length < questions.length) {
    const loop = `foreach (array_slice(file('/questions.txt'), ${answers.length}) as $code) echo ask($code), "\\n";`;
    answers.push(...(await real.run(`${PRELUDE}\n${loop}`)).split("\n").slice(0, -1));
    if (answers.length < questions.length) answers.push("error");
  }
  return answers;
}

export async function compareWithPhp(
  real: RealPhp,
  version: PhpVersion,
  questions: readonly Question[],
): Promise<Comparison> {
  const answered = questions.flatMap((question) => {
    const ours = ourAnswer(question, version);
    return ours === undefined ? [] : [{ ...question, ours }];
  });
  const answers = await realAnswers(real, answered);
  const differences = answered.flatMap(({ code, ours, isApproximate }, index) => {
    if (ours === answers[index]) return [];
    const [expected, actual] = [answers[index] ?? "", ours].map((shown) =>
      readable(shown, isApproximate ? 12 : undefined),
    );
    return expected === actual ? [] : [`${code}  PHP: ${expected}  ours: ${actual}`];
  });
  return { compared: answered.length, differences };
}
