import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";

import { isPhpFunction, PHP_FUNCTIONS } from "../../src/php/functions/index.ts";
import { type RealPhp, startPhp } from "../helpers/php.ts";
import { compareWithPhp, type Question } from "./differential.ts";
import {
  binaryQuestion,
  call,
  illTypedArguments,
  LANGUAGES,
  offsetQuestion,
  unaryQuestions,
  wellTypedArguments,
} from "./questions.ts";
import { Dice } from "./samples.ts";

/** `PHP_DIFF_SCALE=50` asks fifty times as many questions. */
const SCALE = Number(process.env.PHP_DIFF_SCALE ?? 1);

/** Their arguments are dates or nothing, and without a date they read the real clock. */
const READS_CLOCK = /^(?:(?:micro)?time|(?:gm|get)?date|(?:gm)?(?:strftime|mktime)|strtotime)$/;

describe.each([5, 8] as const)("against the real PHP %i", (version) => {
  let real: RealPhp;
  beforeAll(async () => {
    real = await startPhp(version);
  });
  afterAll(() => real.close());

  function draw(count: number, ask: (dice: Dice) => Question, dice = new Dice(version)): Question[] {
    return Array.from({ length: count * SCALE }, () => ask(dice));
  }

  /** Declining to answer is no difference, so a floor keeps it from passing for agreement. */
  async function expectAgreement(questions: readonly Question[], leastAnswered: number): Promise<void> {
    const { compared, differences } = await compareWithPhp(real, version, questions);
    expect(differences).toEqual([]);
    expect(compared / questions.length).toBeGreaterThanOrEqual(leastAnswered);
  }

  test("casts, unary operators, literals and constants", () => expectAgreement(unaryQuestions(version), 1));

  test("binary operators", () =>
    expectAgreement(
      draw(800, (dice) => binaryQuestion(dice, version)),
      1,
    ));

  test("offsets", () =>
    expectAgreement(
      draw(300, (dice) => offsetQuestion(dice, version)),
      1,
    ));

  test.each(Object.entries(LANGUAGES))("%s", (name, ask) =>
    expectAgreement(
      draw(200, (dice) => ask(dice, version)),
      name === "urls" ? 0.1 : 0.8,
    ),
  );

  // The WebAssembly build of PHP 5.2 lacks fnmatch.
  const names = [...PHP_FUNCTIONS.keys()].filter(
    (name) =>
      isPhpFunction(name, version) && !READS_CLOCK.test(name) && !(version === 5 && name === "fnmatch"),
  );

  test.each([
    ["of the declared types", wellTypedArguments],
    ["of other types", illTypedArguments],
  ])("every function on arguments %s", (_, choose) => {
    const dice = new Dice(version);
    return expectAgreement(
      names.flatMap((name) => draw(8, () => call(name, ...choose(name, dice)))),
      0.85,
    );
  });

  test("the functions that we say it has, and no others", async () => {
    const all = [...PHP_FUNCTIONS.keys()].filter((name) => name !== "fnmatch");
    const questions = all.map((name) => ({
      code: `return function_exists("${name}");`,
      answer: () => isPhpFunction(name, version),
    }));
    await expectAgreement(questions, 1);
  });
});
