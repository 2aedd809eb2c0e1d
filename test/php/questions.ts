import { textToBytes } from "../../src/php/bytes.ts";
import { PHP_CONSTANTS } from "../../src/php/constants.ts";
import { parseNumberLiteral } from "../../src/php/convert.ts";
import type { TypeName } from "../../src/php/functions/definition.ts";
import { callPhp, PHP_FUNCTIONS } from "../../src/php/functions/index.ts";
import { cast, increment, OPERATIONS, peekIndex, readIndex, unary } from "../../src/php/operators.ts";
import { PhpArray, PhpFloat, PhpObject, type PhpVersion, type Value } from "../../src/php/value.ts";
import { literal, type Question } from "./differential.ts";
import { ARRAYS, awkwardValues, type Dice, FLOATS, INTEGERS, TEXTS, words } from "./samples.ts";

const FROM_C_LIBRARY = /^(?:a?(?:sin|cos|tan)[h2]?|exp|expm1|log|log10|log1p|pow|hypot)$/;

function about(values: readonly Value[], expression: string, answer: Question["answer"]): Question {
  const variables = values.map((value, index) => `$${"abcdefg"[index]} = ${literal(value)};`).join(" ");
  return { code: `${variables} return ${expression};`, answer };
}

/** For a function that takes a reference, the answer also holds the variable's new value. */
export function call(name: string, ...args: Value[]): Question {
  const expression = `${name}(${args.map((_, index) => `$${"abcdefg"[index]}`).join(", ")})`;
  const builtin = PHP_FUNCTIONS.get(name);
  const reference = builtin?.reference ?? Infinity;
  if (!builtin || reference >= args.length) {
    return {
      ...about(args, expression, (php) => callPhp(name, args, php)),
      isApproximate: FROM_C_LIBRARY.test(name),
    };
  }
  return about(args, `array(${expression}, $${"abcdefg"[reference]})`, (php) => {
    let variable = args[reference] ?? null;
    const result = builtin.run(args, php, (value) => (variable = value));
    return PhpArray.list([result, variable]);
  });
}

export function unaryQuestions(version: PhpVersion): Question[] {
  const values = [...awkwardValues(version), ...FLOATS];
  const literals = words(
    "0 12 -12 017 0x1A 1.50 .5 1e3 -0.0 2147483648 -2147483648 9223372036854775808 0xFFFFFFFF",
  );
  return [
    ...values.flatMap((value) => [
      ...(["!", "-", "+", "~"] as const).map((sign) =>
        about([value], `${sign}$a`, (php) => unary(sign, value, php)),
      ),
      ...(["++", "--"] as const).map((sign) =>
        about([value], `${sign}$a`, (php) => increment(value, sign, php)),
      ),
      ...(["int", "float", "string", "bool", "array", "object"] as const).map((type) =>
        about([value], `(${type}) $a`, (php) => cast(type, value, php)),
      ),
    ]),
    ...literals.map((text) => about([], text, () => parseNumberLiteral(text, version))),
    ...[...PHP_CONSTANTS[version]].map(([name, value]) => about([], name, () => value)),
  ];
}

export function binaryQuestion(dice: Dice, version: PhpVersion): Question {
  const values = awkwardValues(version);
  const [left, right] = [dice.pick(values), dice.pick(awkwardValues(version))];
  const [operator, operation] = dice.pick(Object.entries(OPERATIONS));
  return about([left, right], `($a ${operator} $b)`, (php) => operation(left, right, php));
}

export function offsetQuestion(dice: Dice, version: PhpVersion): Question {
  const container = dice.pick([...ARRAYS, "", "abc", "abc", "abc", 5, true, null]);
  // The WebAssembly build cuts an offset into a string down to 32 bits.
  const key = dice.pick(awkwardValues(version).filter((value) => !/\d{16}/.test(literal(value))));
  if (dice.below(2) === 0)
    return about([container, key], "isset($a[$b])", (php) => peekIndex(container, key, php) !== null);
  // We record no warning for what is merely undefined.
  const isQuiet = version === 8 && (container === null || container instanceof PhpArray);
  return about([container, key], isQuiet ? "$a[$b] ?? null" : "$a[$b]", (php) =>
    readIndex(container, key, php),
  );
}

const WELL_TYPED: Record<TypeName, readonly Value[]> = {
  string: TEXTS,
  int: INTEGERS,
  float: [...FLOATS, 0, 3, -7, 1250],
  bool: [true, false],
  array: ARRAYS,
  mixed: [...TEXTS, ...INTEGERS, ...FLOATS, ...ARRAYS, ...ARRAYS, null, true, false],
};

export function wellTypedArguments(name: string, dice: Dice): Value[] {
  const parameters = PHP_FUNCTIONS.get(name)?.parameters ?? [];
  const count = dice.below(2) === 0 ? parameters.length : 1 + dice.below(parameters.length);
  return parameters.slice(0, count).map((type) => dice.pick(WELL_TYPED[type]));
}

/** One argument is what a template may well pass by mistake: null, a boolean, text for a number, an array. */
export function illTypedArguments(name: string, dice: Dice): Value[] {
  const args = wellTypedArguments(name, dice);
  if (args.length === 0) return args;
  args[dice.below(args.length)] = dice.pick([
    null,
    null,
    false,
    true,
    "",
    "x",
    "2",
    "2x",
    3,
    new PhpFloat(1.5),
    PhpArray.list([1]),
  ]);
  return args;
}

const bytes = (pieces: string): string[] => words(pieces).map(textToBytes);
const MARKUP = [
  ...bytes(`< > <b> </b> <B <br/> <i> a b " ' <? ?> <!-- --> <! ( ) \\ - / <?xml <!DOCTYPE = é`),
  " ",
  " ",
  "\0",
];
const ENTITIES = [
  ...bytes(
    `& &amp; &lt; &quot; &#39; &#039; &#x27; &#34; &#65; &#233; &#8364; &#1; &#150; &apos; &nbsp; &eacute; &euro; &no; amp; ; ' " < a é € 中 α`,
  ),
  "\xe9",
  "\xe2\x82",
  "\xd6\xd0",
];
const HTML_FLAGS = { 5: [0, 2, 3], 8: [0, 2, 3, 3, 7, 11, 19, 35, 51] };
const CHARSETS = words("UTF-8 UTF-8 utf-8 ISO-8859-1 ISO-8859-15 Windows-1251 Windows-1252");
const DIRECTIVES =
  words(`%s %d %5d %-5d %05d %-05d %+d %u %x %X %o %b %c %e %.2e %E %g %.3g %G %f %.2f %.0f %.f %08.2f %-8.1f
  %+.1f %.20f %10s %-10s %010s %'*8s %.2s %.s %2$s %1$05d %% %5% %z %ld %.2x a %`);
const DATE_TEXTS = [
  ...words(`2009-02-13 2009-2-3 09-02-13 2009/02/13 2/13/2009 2/13 13.02.2009 13-02-2009 20090213 20090213233130 2009-02
    2009-02-13T23:31:30 2009-02-13T23:31:30+02:00 2009-02-13T23:31:30.5Z 0000-00-00 1234567890 2009 1999 23:31 23:31:30 4pm
    4:05am 12am 13-Feb-2009 Feb February 13 13th 5 now today noon midnight tomorrow yesterday Monday Fri, UTC EST +0200 -05:00
    @86400 ago abc text a , 2009-13-45 2009-02-31 1.5 0 25:00 2040-01-01`),
  ...[
    "+1 day",
    "-2 weeks",
    "3 months",
    "+1 year",
    "90 min",
    "next month",
    "last year",
    "next week",
    "next Monday",
    "last Friday",
    "last day of",
    "13 Feb 2009",
    "Feb 13, 2009",
  ],
];
const PATTERN_PIECES =
  words(String.raw`a a b b c A . . \d \w \s \W \b \B ^ $ [ab] [^a] [a-c\d] [[:alpha:]] * + ? *? +? ?? *+ {2} {1,2} {,
  | (a) (b|c) (a*) (a|ab)(c|bcd) (?:ab) (?:a|(b)) (?<n>.) (?=a) (?!a) (?<=a) (?<!b|cc) (?>a+) \1 (?i) (?i:a) \n \x41 \. \z \Z \K
  \Qa.\E \p{Lu} é [é-ü] ( )`).map(textToBytes);
const SUBJECT_PIECES = [...bytes("a a a b b c d A 1 . é É"), " ", "\n"];
const JSON_PIECES = bytes(
  String.raw`[ ] { } , : "a" "" "é\n\u00e9" 1 -0 1.5 1e2 12345678901 true null [1,2] {"a":1,"2":[]} {"":{}}`,
);

function pattern(dice: Dice): string {
  return `/${dice.text(PATTERN_PIECES, 5)}/${dice.pick(["", "", "i", "m", "s", "u", "iu", "U", "x", "D"])}`;
}

/** Functions whose arguments have a language of their own, each with a way to write in it. */
export const LANGUAGES: Record<string, (dice: Dice, version: PhpVersion) => Question> = {
  tags: (dice) => call("strip_tags", dice.text(MARKUP, 8), dice.pick(["", "<b><br>"])),
  entities: (dice, version) => {
    const args = [
      dice.text(ENTITIES, 4),
      dice.pick(HTML_FLAGS[version]),
      dice.pick([...CHARSETS, "GB2312"]),
      dice.below(2) === 0,
    ];
    const [name, most] = dice.pick([
      ["htmlspecialchars", 4],
      ["htmlentities", 4],
      ["html_entity_decode", 3],
      ["htmlspecialchars_decode", 2],
    ] as const);
    return call(name, ...args.slice(0, 1 + dice.below(most)));
  },
  wrapping: (dice) =>
    call(
      "wordwrap",
      dice.text(["a", "bb", "cccc", " ", " ", "\n"], 12),
      dice.below(7),
      dice.pick(["\n", "<br>", " ", "bb"]),
      dice.below(2) === 0,
    ),
  formats: (dice) =>
    call("sprintf", dice.text(DIRECTIVES, 2), dice.pick([...FLOATS, ...INTEGERS, "abc"]), dice.pick(FLOATS)),
  rounding: (dice) => {
    const number = new PhpFloat((dice.below(2e6) - 1e6) / dice.pick([8, 200, 1000, 1e5, 7]));
    return dice.pick([
      call("round", number, dice.below(7) - 2),
      call("number_format", number, dice.below(4)),
      call("sprintf", "%.2f", number),
      call("strval", number),
    ]);
  },
  dates: (dice) => {
    const timestamp = dice.below(2 ** 32) - 2 ** 31;
    return dice.pick([
      call(
        dice.pick(["date", "gmdate"]),
        dice.text([..."dDjlNSwzWFmMntLoYyaABgGhHisueIOPTZcrUvp -", "\\d"], 5),
        timestamp,
      ),
      call(
        "strftime",
        dice.text(
          [..."aAbBcCdDeFgGhHIjmMnprRStTuUVwWxXyYz%"].map((letter) => `%${letter}`),
          5,
          " ",
        ),
        timestamp,
      ),
      call(
        "mktime",
        dice.below(30),
        dice.below(70),
        dice.below(70),
        dice.below(15),
        dice.below(35),
        dice.pick([0, 69, 70, 100, 1970, 2009, 2040]),
      ),
    ]);
  },
  "date texts": (dice) => call("strtotime", dice.text(DATE_TEXTS, 2, " "), 1_200_000_000 + dice.below(1e8)),
  patterns: (dice) => {
    const [regex, subject] = [pattern(dice), dice.text(SUBJECT_PIECES, 8)];
    return dice.pick([
      call("preg_match", regex, subject, null),
      call("preg_match_all", regex, subject, null, 1 + dice.below(2)),
      call(
        "preg_replace",
        regex,
        dice.pick(["-", "<$0>", "\\1${2}", "\\\\$1\\$"]),
        subject,
        dice.pick([-1, -1, 1]),
      ),
      call("preg_split", regex, subject, dice.pick([-1, -1, 2]), dice.below(4)),
    ]);
  },
  json: (dice, version) => {
    const flags = version === 8 ? [dice.below(512) | dice.pick([0, 1024])] : [];
    const value = dice.pick([...WELL_TYPED.mixed, new PhpObject("stdClass")]);
    return dice.pick([
      call("json_encode", value, ...flags),
      call("json_decode", dice.text(JSON_PIECES, 3), dice.below(2) === 0),
    ]);
  },
  multibyte: (dice) => {
    const [text, charset] = [dice.pick(TEXTS), dice.pick(CHARSETS)];
    return dice.pick([
      call(
        dice.pick(words("mb_strlen mb_strtoupper mb_strtolower mb_strwidth mb_check_encoding iconv_strlen")),
        text,
        charset,
      ),
      call("mb_convert_case", text, 2, charset),
      call("mb_substr", text, dice.pick(INTEGERS), dice.pick(INTEGERS), charset),
      call("mb_strimwidth", text, dice.below(3), dice.below(9), "..", charset),
      call(
        dice.pick(words("mb_strpos mb_stripos mb_strrpos")),
        text,
        dice.pick(bytes("t é М a")),
        dice.below(3),
        charset,
      ),
      call("mb_convert_encoding", text, dice.pick(CHARSETS), charset),
      call("iconv", charset, dice.pick(CHARSETS), text),
    ]);
  },
  "POSIX patterns": (dice) => {
    const [regex, subject] = [
      dice.text(
        words(String.raw`a b c A . \. \d / [ab] [^a] [\d] [[:alpha:]]+ a* b+ c? (a|ab) (b)(c) , $`),
        3,
      ),
      dice.text(SUBJECT_PIECES, 8),
    ];
    return dice.pick([
      call(dice.pick(["ereg", "eregi"]), regex, subject),
      call(dice.pick(["ereg_replace", "eregi_replace"]), regex, "<\\0\\1>", subject),
      call(dice.pick(["split", "spliti"]), regex, subject, dice.pick([-1, 2])),
    ]);
  },
  callbacks: (dice) => {
    const list = PhpArray.list(dice.text(words("a b10 B2 b2x 0 7 c"), 4, " ").split(" "));
    const name = dice.pick(words("strlen strtoupper is_numeric intval"));
    return dice.pick([
      call("array_map", name, list),
      call("array_filter", list, name),
      call("call_user_func", name, dice.pick(TEXTS)),
      call("call_user_func_array", "str_repeat", PhpArray.list([dice.pick(TEXTS), 2])),
      call(dice.pick(words("usort uasort uksort")), list, dice.pick(words("strcmp strnatcasecmp"))),
    ]);
  },
  likeness: (dice) => {
    const word = (): string => dice.text(words("a h w b p c k t d l m r Ty s 1"), 8);
    return dice.pick([call("levenshtein", word(), word()), call("similar_text", word(), word(), null)]);
  },
  versions: (dice) => {
    const version = (): string => `1${dice.text(words(".0 .0 .2 .10 -dev a1 -beta RC2 pl1 .x"), 3)}`;
    return call("version_compare", version(), version(), ...dice.pick([[], [">="], ["lt"], ["<>"]]));
  },
  addresses: (dice) =>
    dice.pick([
      call("ip2long", Array.from({ length: 4 }, () => dice.below(260)).join(".")),
      call("long2ip", dice.below(2 ** 32) - 2 ** 31),
    ]),
  urls: (dice) =>
    call("parse_url", dice.text(words("http:// https:// u:p@ a.com a.com :80 / /p ?q=1 #f"), 5)),
};
