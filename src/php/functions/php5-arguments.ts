/** The functions that cast whatever they are given, where the others warn about "abc" for a number. */
export const CASTS_ON_PHP_5: ReadonlySet<string> = new Set(
  `strlen strcmp strncmp strcasecmp strncasecmp trim ltrim rtrim chop explode strtoupper strtolower dirname strstr
  strchr stristr strpos strrchr substr ucfirst ucwords strrev addslashes stripslashes stripcslashes addcslashes nl2br
  strip_tags str_repeat str_pad substr_count ord chr bin2hex quotemeta chunk_split number_format sprintf vsprintf
  strnatcmp strnatcasecmp str_rot13 abs ceil floor round sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh
  atanh exp log log10 sqrt hypot deg2rad rad2deg bindec octdec hexdec decbin decoct dechex base_convert preg_quote
  preg_split utf8_encode utf8_decode array_fill array_pad array_slice array_reverse in_array array_search array_keys
  count sizeof intval array_splice`.split(/\s+/),
);

/** The others return null. */
export const FALSE_FOR_BAD_ARGUMENTS_ON_PHP_5: ReadonlySet<string> = new Set(
  `abs ceil floor round date gmdate strftime gmstrftime strtotime mktime gmmktime checkdate in_array array_search
  array_key_exists key_exists reset end current pos key next prev array_flip array_unique preg_match preg_match_all
  sort rsort asort arsort ksort krsort array_push array_unshift strrpos strripos range http_build_query mb_strlen
  mb_strpos iconv_strlen`.split(/\s+/),
);

/** For the functions that have gained parameters since. */
export const MOST_ARGUMENTS_ON_PHP_5: ReadonlyMap<string, number> = new Map(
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
  }),
);
