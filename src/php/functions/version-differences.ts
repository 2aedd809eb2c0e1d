/** The functions that both versions have, grouped by why they can give different results without complaint. */
const BY_CAUSE = {
  looseComparison: "in_array array_search array_keys max min sort rsort asort arsort ksort krsort",
  defaultFlagsAndCharset: `htmlspecialchars htmlentities html_entity_decode htmlspecialchars_decode mb_strlen mb_substr
    mb_strtoupper mb_strtolower mb_convert_case mb_convert_encoding mb_strpos mb_stripos mb_strrpos mb_strwidth
    mb_strimwidth mb_check_encoding iconv_strlen`,
  falseForNothing: "substr quotemeta strspn strcspn",
  needleThatIsNoText: "strpos stripos strrpos strripos strstr strchr stristr strrchr",
  sizeOfDifference: "strcmp strcasecmp strncmp strncasecmp strnatcmp strnatcasecmp",
  floats: "round number_format log range json_encode json_decode var_export serialize",
  integerWidth: "crc32 decbin decoct dechex bindec octdec hexdec mktime gmmktime",
  argumentsNoLongerTaken: "count sizeof implode join",
  newerRules: "array_fill array_product date gmdate preg_quote rawurlencode str_split strip_tags strtotime",
};

/**
 * The implemented functions whose result can differ between PHP 5.2 and 8.2 on arguments of the declared
 * types, with numbers that fit in 32 bits. `sprintf` is left out: only its unsigned conversions of a negative
 * number differ, and formats that PHP 8 refuses. So is `intval`, which differs only on text such as "1e3".
 */
export const DIFFERS_BETWEEN_VERSIONS: ReadonlySet<string> = new Set(
  Object.values(BY_CAUSE).join(" ").split(/\s+/),
);
