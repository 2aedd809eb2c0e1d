/** PHP 5.2 had no one way to read arguments: each function did as it pleased. */
interface Php5Habits {
  /** It casts whatever it is given, where the others warn about "abc" for a number. */
  readonly casts: boolean;
  /** It gives `false` for an array, with no warning. */
  readonly refusesQuietly: boolean;
  /** Its answer to an argument of another type follows no rule that is reproduced here. */
  readonly isErratic: boolean;
  readonly resultOfBadType: false | null;
  readonly resultOfBadCount: false | null;
  /** Where the number of arguments differs from PHP 8's. */
  readonly least: number | undefined;
  readonly most: number | undefined;
}

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

const CASTING = names(`strlen strcmp strncmp strcasecmp strncasecmp trim ltrim rtrim chop explode strtoupper
  strtolower dirname strstr strchr stristr strpos strrchr substr ucfirst ucwords strrev addslashes stripslashes
  stripcslashes addcslashes nl2br strip_tags str_repeat str_pad substr_count ord chr bin2hex quotemeta chunk_split
  number_format sprintf vsprintf strnatcmp strnatcasecmp str_rot13 strtr strtok substr_replace abs ceil floor round
  sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh expm1 log log10 log1p sqrt hypot deg2rad rad2deg
  bindec octdec hexdec decbin decoct dechex base_convert utf8_encode utf8_decode mb_substr
  array_pad array_reverse array_splice array_change_key_case array_keys in_array array_search intval method_exists
  similar_text ereg eregi ereg_replace eregi_replace split spliti`);

const ERRATIC = names("array_fill levenshtein ip2long array_slice array_unique preg_replace");

const REFUSING_QUIETLY = names("abs ceil floor round");

const FALSE_FOR_BAD_TYPE = names(`in_array array_search reset end current pos key next prev array_flip
  array_push array_unshift array_change_key_case mb_strimwidth usort uasort uksort`);

const FALSE_FOR_BAD_TYPE_OR_COUNT = names(`date gmdate strftime gmstrftime strtotime mktime gmmktime checkdate
  preg_match preg_match_all preg_split sort rsort asort arsort ksort krsort strrpos strripos range http_build_query
  mb_strlen mb_strpos mb_stripos mb_strrpos mb_convert_case iconv_strlen print_r`);

const LEAST_ARGUMENTS = new Map(
  Object.entries({ array_push: 2, array_unshift: 2, array_merge: 1, preg_match_all: 3 }),
);

const MOST_ARGUMENTS = new Map(
  Object.entries({
    json_encode: 1,
    json_decode: 2,
    nl2br: 1,
    ucwords: 1,
    dirname: 1,
    strstr: 2,
    strchr: 2,
    stristr: 2,
    round: 2,
    http_build_query: 3,
    array_filter: 2,
    pi: Infinity,
    time: Infinity,
  }),
);

export function php5Habits(name: string): Php5Habits {
  const isAlwaysFalse = FALSE_FOR_BAD_TYPE_OR_COUNT.has(name);
  return {
    casts: CASTING.has(name),
    refusesQuietly: REFUSING_QUIETLY.has(name),
    isErratic: ERRATIC.has(name),
    resultOfBadType: isAlwaysFalse || FALSE_FOR_BAD_TYPE.has(name) ? false : null,
    resultOfBadCount: isAlwaysFalse || name === "vsprintf" ? false : null,
    least: LEAST_ARGUMENTS.get(name),
    most: MOST_ARGUMENTS.get(name),
  };
}
