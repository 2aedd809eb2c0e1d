/** What an expression's place in a template says about its value. */
export type Use = "list" | "record" | "object" | "number" | "date" | "text" | "key" | "condition";

/** A use for each argument, the value before the bar first. `undefined` takes anything. */
export type Signature = readonly (Use | undefined)[];

const ANY = undefined;

const SIGNATURE_GROUPS: readonly (readonly [names: string, signature: Signature])[] = [
  [
    "escape e unescape lower low upper up capitalize strip strip_tags nl2br spacify bbcode2html urlencode " +
      "rawurlencode urldecode trim ltrim rtrim strlen mb_strlen strtolower strtoupper ucfirst lcfirst " +
      "ucwords htmlspecialchars htmlentities html_entity_decode addslashes stripslashes md5 sha1 basename " +
      "count_characters count_words count_sentences count_paragraphs json_decode base64_encode strtotime",
    ["text"],
  ],
  [
    "cat replace regex_replace ereplace match ematch split esplit explode strstr stristr strpos stripos " +
      "strrpos strcmp strcasecmp preg_match str_contains str_starts_with str_ends_with",
    ["text", "text"],
  ],
  ["replace regex_replace ereplace", ["text", "text", "text"]],
  ["truncate wordwrap indent str_pad", ["text", "number", "text"]],
  ["substr mb_substr str_repeat", ["text", "number", "number"]],
  ["number_format round floor ceil abs pow sqrt fmod intdiv", ["number", "number"]],
  ["date_format", ["date", "text"]],
  [
    "count sizeof array_keys array_values array_reverse array_sum array_unique array_filter array_flip " +
      "reset end current key",
    ["list"],
  ],
  ["array_slice array_chunk", ["list", "number", "number"]],
  ["array_merge array_diff array_intersect", ["list", "list"]],
  ["in_array array_search", [ANY, "list"]],
  ["array_key_exists", ["key", "list"]],
];

/** Modifiers and PHP functions whose arguments mean the same in every dialect. */
export const SIGNATURES: ReadonlyMap<string, Signature> = new Map(
  SIGNATURE_GROUPS.flatMap(([names, signature]) =>
    names.split(" ").map((name) => [name, signature] as const),
  ),
);

const NUMERIC_RESULTS = new Set(
  (
    "count sizeof length strlen mb_strlen count_characters count_words count_sentences count_paragraphs " +
    "intval floatval round floor ceil abs pow sqrt time strtotime array_sum strcmp strcasecmp"
  ).split(" "),
);

export function returnsNumber(name: string): boolean {
  return NUMERIC_RESULTS.has(name);
}

const CHOICES: Readonly<Record<string, Use>> = {
  options: "list",
  values: "list",
  output: "list",
  name: "text",
};

const TAG_ATTRIBUTES: Readonly<Record<string, Readonly<Record<string, Use>>>> = {
  html_options: CHOICES,
  html_radios: CHOICES,
  html_checkboxes: CHOICES,
  html_table: { loop: "list", cols: "number", rows: "number" },
  html_select_date: { time: "date" },
  html_select_time: { time: "date" },
  in_array: { array: "list" },
  counter: { start: "number", skip: "number", print: "condition" },
  textformat: { wrap: "number", indent: "number", indent_first: "number" },
  mailto: { address: "text", text: "text", subject: "text" },
  eval: { var: "text" },
};

const ATTRIBUTE_USES = new Map(
  Object.entries(TAG_ATTRIBUTES).map(([tag, uses]) => [tag, new Map(Object.entries(uses))]),
);

const MATH_SETTINGS = new Set(["equation", "format", "assign"]);

/** What a stock tag does with one of its attributes. */
export function attributeUse(tag: string, attribute: string): Use | undefined {
  if (tag === "math") return MATH_SETTINGS.has(attribute) ? "text" : "number";
  return ATTRIBUTE_USES.get(tag)?.get(attribute);
}
