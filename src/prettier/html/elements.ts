const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

export const VOID_ELEMENTS = names(
  "!doctype area base basefont br col embed frame hr img input link meta param source track wbr",
);

/** Their content is text, whatever it looks like, up to their own closing tag. */
export const RAW_TEXT_ELEMENTS = names("script style textarea xmp");
export const CODE_ELEMENTS = names("script style");
export const PREFORMATTED_ELEMENTS = names("pre listing");

/** With the block and void elements, enough to tell a tag from the `<name>` of a mail or a usage line. */
export const INLINE_ELEMENTS = names(
  "a b button code em font i iframe label select small span strong svg textarea u",
);

export const LIST_ITEMS = names("li dt dd option");

const CELLS = "td th";
const SECTIONS = "thead tbody tfoot";
export const TABLE_PARTS = names(`table caption colgroup tr ${CELLS} ${SECTIONS}`);

interface ImpliedEnd {
  /** The open elements that the start tag ends. */
  readonly ends: ReadonlySet<string>;
  /** The search for them stops at these. */
  readonly within: ReadonlySet<string>;
}

const impliedEnds = (starts: string, ends: string, within: string): [string, ImpliedEnd][] =>
  [...names(starts)].map((name) => [name, { ends: names(ends), within: names(within) }]);

/** The closing tags that HTML lets an author leave out, by the start tag that stands in for them. */
export const IMPLIED_ENDS: ReadonlyMap<string, ImpliedEnd> = new Map([
  ...impliedEnds("li", "li", "ul ol menu table"),
  ...impliedEnds("dt dd", "dt dd", "dl table"),
  ...impliedEnds("p", "p", "table"),
  ...impliedEnds("option", "option", "select datalist optgroup"),
  ...impliedEnds("optgroup", "option optgroup", "select"),
  ...impliedEnds(CELLS, CELLS, "tr table"),
  ...impliedEnds("tr", `tr colgroup ${CELLS}`, `table ${SECTIONS}`),
  ...impliedEnds(SECTIONS, `tr colgroup ${CELLS} ${SECTIONS}`, "table"),
  ...impliedEnds("body", "head", "html"),
]);
