import { COUNT_RECURSIVE } from "./functions/arrays.ts";
import { JSON_FLAGS } from "./functions/json.ts";
import { PATH_PARTS, QUERY_RFC3986, URL_PARTS } from "./functions/locations.ts";
import { CASE_MODES } from "./functions/multibyte.ts";
import { PREG } from "./functions/patterns.ts";
import { SORT_FLAGS } from "./functions/sorting.ts";
import { PAD_SIDES } from "./functions/strings.ts";
import {
  ENT_COMPAT,
  ENT_HTML5,
  ENT_IGNORE,
  ENT_NOQUOTES,
  ENT_QUOTES,
  ENT_SUBSTITUTE,
  ENT_XHTML,
  ENT_XML1,
} from "./html.ts";
import { INTEGER_BITS, INTEGER_MAX, INTEGER_MIN } from "./integer.ts";
import { ROUNDING_MODES } from "./rounding.ts";
import { PhpFloat, type PhpVersion, type Value } from "./value.ts";

type Constants = Record<string, Value>;

function numbered(prefix: string, names: readonly string[], valueOf = (index: number) => index): Constants {
  return Object.fromEntries(names.map((name, index) => [prefix + name.toUpperCase(), valueOf(index)]));
}

function floats(values: Record<string, number>): Constants {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, new PhpFloat(value)]));
}

const ATOM = "Y-m-d\\TH:i:sP";
const RFC_2822 = "D, d M Y H:i:s O";

const DATE_FORMATS = Object.entries({
  ATOM,
  RFC3339: ATOM,
  W3C: ATOM,
  ISO8601: "Y-m-d\\TH:i:sO",
  RFC822: "D, d M y H:i:s O",
  RFC1123: RFC_2822,
  RFC2822: RFC_2822,
  RSS: RFC_2822,
}).flatMap(([name, format]) => ["DATE_", "DateTime::"].map((prefix) => [prefix + name, format] as const));

const IN_BOTH: Constants = {
  PHP_EOL: "\n",
  DIRECTORY_SEPARATOR: "/",
  PATH_SEPARATOR: ":",
  ENT_COMPAT,
  ENT_QUOTES,
  ENT_NOQUOTES,
  STR_PAD_LEFT: PAD_SIDES.left,
  STR_PAD_RIGHT: PAD_SIDES.right,
  STR_PAD_BOTH: PAD_SIDES.both,
  SORT_REGULAR: SORT_FLAGS.regular,
  SORT_NUMERIC: SORT_FLAGS.numeric,
  SORT_STRING: SORT_FLAGS.string,
  COUNT_NORMAL: 0,
  COUNT_RECURSIVE,
  PREG_PATTERN_ORDER: PREG.patternOrder,
  PREG_SET_ORDER: PREG.setOrder,
  PREG_SPLIT_NO_EMPTY: PREG.noEmpty,
  PREG_SPLIT_DELIM_CAPTURE: PREG.delimiterCapture,
  PREG_SPLIT_OFFSET_CAPTURE: PREG.splitOffsets,
  PREG_GREP_INVERT: PREG.invert,
  ...Object.fromEntries(DATE_FORMATS),
  ...numbered("E_", ["error", "warning", "parse", "notice"], (bit) => 1 << bit),
  ...numbered("CASE_", ["lower", "upper"]),
  ...numbered("MB_CASE_", CASE_MODES),
  ...numbered("PHP_URL_", URL_PARTS),
  ...numbered("PATHINFO_", PATH_PARTS, (bit) => 1 << bit),
  ...floats({
    M_PI: Math.PI,
    M_PI_2: Math.PI / 2,
    M_PI_4: Math.PI / 4,
    M_E: Math.E,
    M_SQRT2: Math.SQRT2,
    M_LN2: Math.LN2,
    M_LN10: Math.LN10,
    INF: Infinity,
    NAN: NaN,
  }),
};

const ADDED_AFTER_5_2: Constants = {
  PHP_INT_MIN: INTEGER_MIN[8],
  ENT_IGNORE,
  ENT_SUBSTITUTE,
  ENT_HTML401: 0,
  ENT_XML1,
  ENT_XHTML,
  ENT_HTML5,
  SORT_NATURAL: SORT_FLAGS.natural,
  SORT_FLAG_CASE: SORT_FLAGS.ignoreCase,
  PHP_ROUND_HALF_UP: ROUNDING_MODES.halfUp,
  PHP_ROUND_HALF_DOWN: ROUNDING_MODES.halfDown,
  PHP_ROUND_HALF_EVEN: ROUNDING_MODES.halfEven,
  PHP_ROUND_HALF_ODD: ROUNDING_MODES.halfOdd,
  PHP_QUERY_RFC1738: 1,
  PHP_QUERY_RFC3986: QUERY_RFC3986,
  ...Object.fromEntries(Object.entries(JSON_FLAGS).map(([name, flag]) => [`JSON_${name}`, flag])),
  ...floats({ PHP_FLOAT_EPSILON: Number.EPSILON, PHP_FLOAT_MAX: Number.MAX_VALUE }),
};

function constantsOf(version: PhpVersion): ReadonlyMap<string, Value> {
  const sizes = { PHP_INT_MAX: INTEGER_MAX[version], PHP_INT_SIZE: INTEGER_BITS[version] / 8 };
  return new Map(Object.entries({ ...IN_BOTH, ...sizes, ...(version === 8 ? ADDED_AFTER_5_2 : {}) }));
}

/** The predefined constants that go with the functions here, as they are on Unix. */
export const PHP_CONSTANTS = { 5: constantsOf(5), 8: constantsOf(8) } as const;
