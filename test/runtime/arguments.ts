/** Awkward arguments for everything that the support library offers. Strings are bytes. */
import { textToBytes } from "../../src/php/bytes.ts";
import { PhpArray, PhpFloat, type Value } from "../../src/php/value.ts";

export type Pool = readonly Value[];

const list = (...values: Value[]): PhpArray => PhpArray.list(values);
const record = (values: Record<string, Value>): PhpArray => PhpArray.of(Object.entries(values));
const float = (value: number): PhpFloat => new PhpFloat(value);

const BLANK: Pool = [null, "", false, 0, "0"];
const FLAG: Pool = [true, false, true, null, "", 1, "0"];
const SIZE: Pool = [0, 1, 2, 3, 5, 8, 12, 20, -1, -4, "7", "0", "", null];
// prettier-ignore
const NUMBER: Pool = [
  ...BLANK, true, 1, 2, 7, -3, 1234567, "12", "-4", "1.50", "010", "1e3", " 5", "5 ", "3 pcs", "0x1A", "word",
  float(0.5), float(2.5), float(-0.2), float(1.005), float(-1234.565), float(0.1 + 0.2),
];
// prettier-ignore
const TEXT: Pool = [
  ...BLANK, true, 42, float(1.5), "a", "Two words", "  padded \t text  ", "line one\nline two\r\n\r\nthree\n",
  `<a href="x?a=1&b=2">O'Neil &amp; co</a>`, "&lt;&#39;&#039;&quot;&eacute;&nbsp;&euro;&#65;&bogus; &amp;lt; &amp;#65; &#34;&#233;&#x20ac;&#150;",
  "The 2nd o'clock well-known x2 'quoted' thing. Really? Yes! a.b", "back\\slash \\' `${x}` </script> <!--",
  "me@example.org/a b~c%20d+e", "a\vb\fc", "Supercalifragilistic expialidocious",
  "[b]x[/b] [url=a]b[/url] [EMAIL]c[/EMAIL][list][*]d[/list][code]e[/code][img]f[/img]",
  ...["Grüße aus Köln, élan", "привет мир 😀"].map(textToBytes), "caf\xe9 <cr\xe8me>", "\xc4\xe3\xba\xc3 '\xca\xc0'",
];
const WORD: Pool = ["", null, " ", "a", "e", "-", "o", "<br>", "$1", "\\0", 0, 97, "0", textToBytes("…")];
// prettier-ignore
const LIST: Pool = [
  list(), list("a"), list("a", "b", "c"), list(1, 2, 3, 4, 5, 6, 7), list("1", "01", 0, "", null, "<&>"),
  record({ x: "Ex", "y'": 'W"hy', "a&b": "&amp; caf\xe9" }), PhpArray.of([[0, "none"], [10, "ten"], ["", "blank"]]),
];
const NESTED = record({ group: record({ a: "A", b: "B" }), c: "C", more: list("x", float(1.5), true, null) });
const ANY: Pool = [...NUMBER, ...LIST, "a", "abc", "1", "01", "1.0", float(1e15), NESTED];
// prettier-ignore
const TIME: Pool = [
  1204335907, "1204335907", 1200381964, 1230767999, 86400 * 365, "20080301134507", "2008-03-01", "1999-12-31 00:05:09",
  "2010-01-03 12:30", "1 March 2008", "03/01/2008",
];
// prettier-ignore
const DAY_FORMAT: Pool = ["%Y-%m-%d", "%a %A %b %B %e", "%j %U %W %V %u %w %G %g %C %y", "%D|%F|%x|%h%n%%", "%-d.%-m.", "d M Y", ""];
const TIME_FORMAT: Pool = [...DAY_FORMAT, "%H:%M:%S %I %p", "%c", "%r %R %T %X %z %Z %s"];
const DATE_FORMAT: Pool = ["Y-m-d H:i:s", "D, jS F y", "r", "\\Y v p x", ""];
// prettier-ignore
const FORMAT: Pool = ["%s", "%d", "%05d", "%.2f", "%.0f", "%8.3f|", "%-6s|", "%'*10s", "%.3s", "%x %%", "%b", "%e", "%+d", "%u", "%1$s %1$d", "plain"];
const PATTERN: Pool = ["/a/", "/[ \\n]+/", "/(\\w)(\\w)/i", "~^.~m", "/[\\w.]+/", "/x*/"];
const POSIX: Pool = ["a", "^T", "[[:space:]]+", "[a-e]+$", "(o)(r)?", "[\\/]", "\\.", "~"];
const CHARSET: Pool = ["UTF-8", "ISO-8859-1", "utf-8", "", null];
const QUOTES: Pool = [0, 2, 3];
// prettier-ignore
const ESCAPE: Pool = ["html", "htmlall", "url", "urlpathinfo", "quotes", "hex", "hexentity", "decentity", "javascript", "mail", "nonstd", "js", "other"];
const BITS: Pool = [0, 1, 6, 255, -8, "12", "5", null, true];

/** The pools of a modifier's value and arguments, and how many of them it needs. */
export interface Signature {
  readonly needs: number;
  readonly pools: readonly Pool[];
}

function signatures(rows: [names: string, needs: number, ...pools: Pool[]][]): Map<string, Signature> {
  return new Map(
    rows.flatMap(([names, needs, ...pools]) => names.split(" ").map((name) => [name, { needs, pools }])),
  );
}

/** By name, or by `source:name` or `call:name` where that one takes other arguments. */
export const MODIFIERS = signatures([
  [
    "upper lower up low bbcode2html count_words count_sentences count_paragraphs noprint strlen rawurlencode",
    1,
    TEXT,
  ],
  ["capitalize", 1, TEXT, FLAG, FLAG],
  ["count_characters strip_tags fenom:strip smarty:nl2br", 1, TEXT, FLAG],
  ["nl2br from_charset to_charset", 1, TEXT],
  ["cat", 2, TEXT, TEXT, WORD],
  ["default", 1, ANY, WORD, WORD],
  ["escape e", 1, TEXT, ESCAPE, [...CHARSET, "windows-1252", "gb2312", "BIG5"], FLAG],
  ["unescape", 1, TEXT, ["html", "htmlall", "url", "other"]],
  ["indent", 1, TEXT, SIZE, WORD],
  ["replace", 3, TEXT, WORD, WORD],
  ["regex_replace", 3, TEXT, [...PATTERN, "/o/e"], WORD],
  ["ereplace", 3, TEXT, PATTERN, WORD],
  ["ematch esplit", 2, TEXT, PATTERN],
  ["match", 2, TEXT, ["*a*", "T?o*", "[a-c]"]],
  ["spacify strip", 1, TEXT, WORD],
  ["string_format", 2, [...NUMBER, ...TEXT], FORMAT],
  ["templatelite:string_format sprintf", 2, FORMAT, NUMBER, TEXT],
  ["vsprintf", 2, FORMAT, LIST],
  ["truncate", 1, TEXT, SIZE, [...WORD, "..."], FLAG, FLAG],
  ["wordwrap", 1, TEXT, SIZE, ["\n", "<br>"], FLAG],
  ["date_format", 1, TIME, TIME_FORMAT, TIME],
  ["date", 1, TIME, DATE_FORMAT],
  ["debug_print_var", 1, [...ANY, ...TEXT], [0, 1], [5, 40]],
  ["count sizeof", 1, ANY, [0, 1]],
  ["length iterable json_encode", 1, [...ANY, ...TEXT]],
  ["range", 2, [0, 1, 5, "2"], [1, 4, 9], [1, 2, -1, -3]],
  ["explode", 2, WORD, TEXT, [2, -1, null]],
  ["split", 2, TEXT, WORD],
  ["implode join", 1, [...LIST, ", ", null], [...LIST, ...WORD]],
  ["in in_array array_search", 2, ANY, [...LIST, null, "abc"], FLAG],
  ["array_key_exists", 2, [...NUMBER, "x"], [...LIST, null]],
  ["abs ceil floor sqrt", 1, NUMBER],
  ["round", 1, NUMBER, [0, 1, 2, -2, "", "1", null]],
  ["pow", 2, NUMBER, [0, 2, "2", -1, "", float(0.5)]],
  ["max min", 1, [...NUMBER, ...LIST], NUMBER, NUMBER],
  [
    "number_format",
    1,
    NUMBER,
    [0, 2, "1", "", null, -1],
    [",", "", null, "ab"],
    [".", "", " ", null, "&nbsp;"],
  ],
  ["str_repeat", 2, WORD, SIZE],
  ["substr", 2, TEXT, SIZE, SIZE],
  ["strpos stripos strrpos", 2, TEXT, WORD, SIZE],
  ["strstr stristr", 2, TEXT, WORD],
  ["htmlspecialchars htmlentities", 1, TEXT, QUOTES, CHARSET, FLAG],
  ["html_entity_decode", 1, TEXT, QUOTES, CHARSET],
  ["htmlspecialchars_decode", 1, TEXT, QUOTES],
  ["call:date", 2, DATE_FORMAT, [1204335907, "1204335907", 0, null, ""]],
  ["strftime", 2, TIME_FORMAT, [1204335907, "1230767999", 0, null, ""]],
  ["strtotime", 1, [...TIME, "", null, "0000-00-00", "2040-01-01", "2008-03-01 24:00:00", "nonsense"]],
  ["ereg eregi", 2, POSIX, TEXT],
  ["ereg_replace eregi_replace", 3, POSIX, ["", "-", "<\\0>", "\\1\\2\\9", "$1"], TEXT],
  ["call:split spliti", 2, POSIX, TEXT, [2, 0, -1]],
]);

export const OPERATORS = signatures([
  ["legacy_equals", 2, ANY, ANY],
  ["legacy_compare", 3, ANY, ["<", "<=", ">", ">=", "==", "!="], ANY],
  ["index_or_join", 2, [...LIST, "abc", "", null, 5], [...NUMBER, "x"]],
  ["legacy_divide legacy_modulo", 2, NUMBER, NUMBER],
  ["as_number", 1, NUMBER],
  ["as_array", 1, ANY],
  ["bit_and bit_or bit_xor", 2, BITS, BITS],
  ["bit_not", 1, BITS],
  ["shift_left shift_right", 2, BITS, [0, 1, 4, "2"]],
  [
    "section section_end section_indexes",
    1,
    [...LIST, 5, "3", null, -1],
    SIZE,
    [null, 1, 2, -1, -2, 0, "3"],
    SIZE,
    FLAG,
  ],
  ["for_range", 2, [0, 1, "2", 9, -2, null], [0, 3, "7", -4], [null, 1, 2, "3"], [null, 2]],
  ["html_escape", 1, TEXT],
  ["changed_by", 2, [...LIST, null], ["array_pop", "array_shift"]],
  ["php_strip_tags", 1, TEXT, ["<b>", "<a><br>"]],
  ["php_wordwrap", 1, TEXT, [5, "12"], ["\n", "<br>"], [true, false]],
  ["legacy_reset legacy_end legacy_next legacy_prev legacy_array_pop legacy_array_shift", 1, [...LIST, null]],
  ["legacy_array_push legacy_array_unshift", 2, [...LIST, null], WORD, WORD],
  ["legacy_array_splice", 2, [...LIST, null], [0, 1, -2, "1"], [0, 1, 2]],
]);

/** What only the library for PHP 5 offers. Its operators are the engine's own, so the operands are plain. */
export const FOR_PHP_5 = signatures([
  ["plus minus times divided_by modulo", 2, NUMBER, NUMBER],
  ["item", 2, [...LIST, NESTED, null], [0, 1, "1", "x", "group", "", null]],
  ["item_from_end", 2, ["", "a", "word", null, ...LIST], [-1, -2, -9]],
  ["list_of", 1, [""], ANY, ANY],
  ["record_of", 3, [""], ["a", 1, "1", true], ANY],
  ["with_item", 3, [...LIST, NESTED, null, "a"], ["x", 0, 9], ANY],
  ["with_next", 2, [...LIST, NESTED, null], ["more", "new"], ANY],
  ["array_column", 2, [list(NESTED, record({ c: 1, x: 2 }), "a", list(5))], ["c", 0, null], ["x", "c"]],
  ["array_key_first array_key_last", 1, LIST],
  ["boolval is_iterable", 1, ANY],
  ["intdiv", 2, [7, -7, 0, "9"], [2, -2, "3"]],
  ["lcfirst", 1, TEXT],
  ["str_contains str_starts_with str_ends_with", 2, TEXT, WORD],
]);

/** Dates that mean now or nothing, in a format that does not show the second. */
export const VAGUE_DATES: Signature = {
  needs: 2,
  pools: [
    [...BLANK, "0000-00-00", "0000-00-00 00:00:00", "nonsense", "2040-01-01"],
    ["%Y"],
    [...BLANK, "2001-02-03"],
  ],
};

const NAME: Pool = ["n", "a[b]", 'x"y'];
const EXTRA: Pool = ['class="c"', "", null];
const CHOICES = {
  name: [...NAME, ""],
  options: [...LIST, null],
  values: [...LIST, "a"],
  output: [...LIST, null],
  selected: [...BLANK, "a", 1, "01", "y'", "a&b", ...LIST],
  id: WORD,
  class: WORD,
  onclick: TEXT,
  disabled: [true, false, "disabled"],
  strict: FLAG,
};
const INPUT = { "name!": NAME, value: TEXT, checked: FLAG, password: FLAG, size: WORD };
const SELECT = {
  prefix: WORD,
  field_array: ["f", "", null],
  all_extra: EXTRA,
  field_separator: WORD,
  option_separator: WORD,
  all_empty: WORD,
  all_id: WORD,
  title: WORD,
};
const CLOCK = {
  "time!": TIME,
  prefix: WORD,
  field_array: ["f", "", null],
  all_extra: EXTRA,
  display_hours: FLAG,
  display_minutes: FLAG,
  display_seconds: FLAG,
  display_meridian: FLAG,
  use_24_hours: FLAG,
  minute_interval: [5, "15", 90],
  second_interval: [7, 30],
  hour_extra: EXTRA,
  meridian_extra: EXTRA,
};
const OPERAND: Pool = [2, 7, "3", "1.50", float(2.5), "010", 0, -4];

/** The pools of each tag's attributes. One whose name ends in `!` is always given. */
export const TAGS = new Map<string, Record<string, Pool>>(
  Object.entries({
    counter: {
      name: ["a", "b"],
      start: NUMBER,
      skip: [2, "3", 0, -1, null],
      direction: ["up", "down"],
      print: FLAG,
      assign: ["out", ""],
    },
    cycle: {
      name: ["a", ""],
      "values!": ["x,y,z", "x,y,z", "p;q", "", list(1, 2), list("1", "2")],
      delimiter: [";", ","],
      print: FLAG,
      advance: FLAG,
      reset: FLAG,
      assign: ["out"],
    },
    math: {
      "equation!": [
        "a",
        "a + b * 2",
        "(a + 1) / (b + 9)",
        "a % 3",
        "2 * -3 + a",
        "max(a, b) - min(1, 2)",
        "round(a / 3, 2)",
        "pow(a, 2) + pi()",
        "floor(a / 2) + ceil(b) + abs(a)",
        "sqrt(16) + log10(100) + exp(0)",
        "6 ^ 3",
        "a > b ? 1 : 2",
        "(int) a",
        "a / b",
        "1 << 3 | 1",
      ],
      "a!": OPERAND,
      "b!": OPERAND,
      format: ["%.2f", "%d", ""],
      assign: ["out"],
    },
    html_options: { ...CHOICES, options: [...LIST, NESTED, null] },
    html_checkboxes: {
      ...CHOICES,
      checked: ["a", 1],
      separator: WORD,
      labels: FLAG,
      label_ids: FLAG,
      escape: FLAG,
      assign: ["out"],
    },
    html_radios: {
      ...CHOICES,
      checked: ["a", 1],
      separator: WORD,
      labels: FLAG,
      label_ids: FLAG,
      escape: FLAG,
      assign: ["out"],
    },
    "templatelite:html_checkboxes": INPUT,
    "templatelite:html_radios": INPUT,
    html_hidden: INPUT,
    html_input: INPUT,
    html_textbox: INPUT,
    "templatelite:html_table": {
      "loop!": [...LIST, "ab"],
      cols: [1, 2, "4"],
      table_attr: EXTRA,
      tr_attr: [...EXTRA, list("a", "b")],
      td_attr: [list("a", "", "c")],
      trailpad: WORD,
    },
    html_table: {
      "loop!": [...LIST, "ab"],
      cols: [1, 2, "4", "A,B", list("A", "B")],
      rows: [2, "3", 0],
      table_attr: EXTRA,
      tr_attr: [...EXTRA, list("a", "b")],
      td_attr: [...EXTRA, list("a", "", "c")],
      th_attr: EXTRA,
      trailpad: WORD,
      hdir: ["left"],
      vdir: ["up"],
      inner: ["rows"],
      caption: WORD,
    },
    html_select_date: {
      ...SELECT,
      "time!": [...TIME, null, "", "--", "0000-00-00", "2008-3-1"],
      start_year: [2006, "-1", "2011"],
      end_year: ["2009", "+1"],
      display_days: FLAG,
      display_months: FLAG,
      display_years: FLAG,
      year_as_text: FLAG,
      reverse_years: FLAG,
      month_format: ["%b", "%m"],
      month_value_format: ["%B"],
      day_format: ["%d."],
      day_value_format: ["%02d"],
      field_order: ["DMY", "ymd", "YYD"],
      day_size: SIZE,
      year_size: [2],
      day_extra: EXTRA,
      month_extra: EXTRA,
      year_extra: EXTRA,
      month_empty: WORD,
      day_id: WORD,
    },
    html_select_time: CLOCK,
    "smarty:html_select_time": {
      ...SELECT,
      ...CLOCK,
      hour_format: ["%dh"],
      minute_size: [3],
      "time!": [
        ...TIME,
        null,
        record({ Time_Hour: "3", Time_Minute: "04", Time_Second: "05", Time_Meridian: "pm" }),
      ],
    },
    in_array: { "array!": [...LIST, null], "match!": ANY, returnvalue: WORD },
    mailto: {
      "address!": ["me@example.org", "o'n<e>@x.y"],
      text: TEXT,
      extra: EXTRA,
      subject: TEXT,
      cc: ["a@b,c@d", ""],
      bcc: ["e@f"],
      newsgroups: ["a,b"],
      encode: ["none", "hex", "javascript", "javascript_charcode", ""],
    },
    popup: {
      "text!": TEXT,
      trigger: ["onclick", ""],
      width: SIZE,
      sticky: FLAG,
      caption: TEXT,
      border: SIZE,
      fgcolor: WORD,
      inarray: [0, null],
      function: ["f()"],
      hauto: FLAG,
    },
    popup_init: { "src!": ["o.js"], zindex: SIZE },
    textformat: {
      style: ["email"],
      indent: [0, 2, "4"],
      indent_first: [0, 3],
      indent_char: ["-"],
      wrap: [6, 12, "20"],
      wrap_char: ["<br>"],
      wrap_cut: FLAG,
      assign: ["out"],
    },
    strip: {},
    config_load: { "file!": ["plain.conf", "odd.conf"], section: ["a", "b", "hidden", "missing", ""] },
  }),
);

export const CONTENTS = TEXT.filter((text) => typeof text === "string");

export const CONFIG_FILES: Readonly<Record<string, string>> = {
  "plain.conf": `# note\ntitle = "Shop"\ncolor = "#c04"\nopen = yes\nshut = off\n\n[a]\ntitle = "A \\"q\\" \\n"\nn = 01067\n[.hidden]\nsecret = "s"\n[b]\nrate = 1.50\ntone = "x"\ntone = "y"\n`,
  "odd.conf": `\ufefffirst = "1"\r\n  spaced  =  bare text # kept \r\nsingle = 'it\\'s'\r\nlong = """one\r\n "two" x = 1\r\n[three]"""\r\nempty =\r\nword = nothing\r\nquoted = "Yes"\r\n; note\r\n[a]\r\nwrapped = "über"\r\n`,
};
