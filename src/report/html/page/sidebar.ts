import { counted } from "../../../project/wording.ts";
import type { FileSummary } from "../model.ts";
import { summary } from "./data.ts";
import { button, element, fill } from "./dom.ts";
import { filesMatching } from "./filter.ts";
import { LABELS, STATUSES, figure, sign } from "./parts.ts";
import { NO_FILTER, type Route, addressOf, currentRoute, go } from "./route.ts";

/** Rows are added as the reader scrolls, so a keystroke costs the same on any site. */
const ROWS_AT_ONCE = 150;

function row({ name, status, findings }: FileSummary): HTMLElement {
  const cut = name.lastIndexOf("/") + 1;
  const causes = new Set(findings.filter(({ severity }) => severity !== "note").map(({ code }) => code));
  const label = element(
    "span",
    "file-name",
    element("span", "folder", name.slice(0, cut)),
    element("wbr"),
    name.slice(cut),
    causes.size > 0 && element("small", {}, [...causes].join(", ")),
  );
  return element("li", {}, element("a", { href: addressOf({ file: name }) }, sign(status), label));
}

function causeChoice(): HTMLSelectElement {
  const titles = new Map(summary.causes.map(({ code, title }) => [code, title.replaceAll("`", "")]));
  const options = [["", "Any cause"], ...titles].map(([code, title]) => new Option(title, code));
  const select = element("select", { "aria-label": "Cause" }, options);
  select.hidden = titles.size === 0;
  select.addEventListener("change", () => go({ cause: select.value }));
  return select;
}

/** The search box, the filters and the list of files. */
export class Sidebar {
  readonly search = element("input", {
    type: "search",
    placeholder: "Search names and findings",
    "aria-label": "Search names and findings",
    spellcheck: "false",
  });
  readonly #statuses = ["" as const, ...STATUSES.toReversed()].map((status) => {
    const count = element("b");
    return {
      status,
      count,
      chip: button(status, () => go({ status }), count, status ? LABELS[status] : "All"),
    };
  });
  readonly #cause = causeChoice();
  readonly #count = element("span", { role: "status" });
  readonly #clear = button("link", () => go(NO_FILTER), "Clear filters");
  readonly #list = element("ul");
  readonly #end = element("div", "list-end");
  readonly #scroller = element("div", "file-list", this.#list, this.#end);
  readonly view = element(
    "nav",
    { "aria-label": "Templates" },
    element(
      "div",
      "filters",
      this.search,
      element(
        "div",
        { class: "chips", role: "group", "aria-label": "Status" },
        this.#statuses.map(({ chip }) => chip),
      ),
      this.#cause,
      element("p", {}, this.#count, this.#clear),
    ),
    this.#scroller,
  );
  #files: readonly FileSummary[] = [];
  #filter: string | undefined;

  constructor() {
    this.search.addEventListener("input", () => go({ search: this.search.value }));
    this.search.addEventListener("keydown", ({ key }) => {
      const [first] = filesMatching(currentRoute());
      if (key === "Enter" && first) go({ file: first.name });
      if (key === "Enter" || key === "Escape") this.search.blur();
    });
    new IntersectionObserver((entries) => {
      if (entries.some(({ isIntersecting }) => isIntersecting)) this.#extendTo(this.#list.children.length);
    }).observe(this.#end);
  }

  show(route: Route): void {
    const filter = addressOf({ file: "" });
    if (filter !== this.#filter) this.#applyFilters(route);
    this.#filter = filter;

    const position = this.#files.findIndex(({ name }) => name === route.file);
    if (position >= this.#list.children.length) this.#extendTo(position);
    this.#list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const link = this.#list.children[position]?.firstElementChild;
    link?.setAttribute("aria-current", "page");
    link?.scrollIntoView({ block: "nearest" });
  }

  #applyFilters(route: Route): void {
    const ofAnyStatus = filesMatching({ ...route, status: "" });
    for (const { status, count, chip } of this.#statuses) {
      fill(count, figure(ofAnyStatus.filter((file) => status === "" || file.status === status).length));
      chip.setAttribute("aria-pressed", String(status === route.status));
    }
    if (this.search.value !== route.search) this.search.value = route.search;
    this.#cause.value = route.cause;
    this.#files = filesMatching(route);
    const all = counted(summary.files.length, "template");
    const isFiltered = route.status + route.cause + route.search !== "";
    fill(this.#count, isFiltered ? `${figure(this.#files.length)} of ${all}` : all);
    this.#clear.hidden = !isFiltered;
    this.#list.replaceChildren();
    this.#scroller.scrollTop = 0;
    this.#extendTo(0);
  }

  #extendTo(position: number): void {
    const rows = this.#files.slice(this.#list.children.length, position + ROWS_AT_ONCE).map(row);
    for (const each of rows) this.#list.append(each);
  }
}
