import { summary, unpackDetails } from "./data.ts";
import { button, element, fill } from "./dom.ts";
import { fileView, reveal } from "./file-view.ts";
import { neighbour } from "./filter.ts";
import { installShortcuts } from "./keys.ts";
import { overview } from "./overview.ts";
import { type Route, addressOf, currentRoute, go } from "./route.ts";
import { Sidebar } from "./sidebar.ts";
import { restoreTheme, switchTheme } from "./theme.ts";

const COMMANDS = { migrate: "Migration", check: "Check", codemod: "Codemod" } as const;

const siteTitle = document.title;
const sidebar = new Sidebar();
const steps = element("div", "steps");
const content = element("div");
const main = element("main", { tabindex: "-1" }, steps, content);
let shownFile: string | undefined;

function showSteps(route: Route): void {
  const link = (label: string, file: string | undefined): HTMLElement =>
    file === undefined ? element("span", {}, label) : element("a", { href: addressOf({ file }) }, label);
  const [previous, next] = [neighbour(route, -1), neighbour(route, 1)];
  fill(steps, link("← Overview", ""), link("Previous", previous?.name), link("Next", next?.name));
}

async function show(): Promise<void> {
  const route = currentRoute();
  const file = summary.files.find(({ name }) => name === route.file);
  document.body.dataset.view = file ? "file" : "overview";
  sidebar.show(route);
  showSteps(route);
  if (route.file === shownFile) return;
  const isFirstView = shownFile === undefined;
  shownFile = route.file;
  const view = file ? fileView(file, await unpackDetails(file.name)) : overview();
  // The reader may have gone on while the file was unpacked.
  if (route.file !== shownFile) return;
  fill(content, view);
  document.title = file ? `${file.name} · ${siteTitle}` : siteTitle;
  if (!isFirstView) main.focus({ preventScroll: true });
  scrollTo(0, 0);
}

function refresh(): void {
  show().catch((error: unknown) => {
    const reason = error instanceof Error ? error.message : "";
    fill(content, element("p", "remark error", `This part of the report could not be read. ${reason}`));
  });
}

function openNeighbour(step: 1 | -1): void {
  const file = neighbour(currentRoute(), step);
  if (file) go({ file: file.name });
}

function revealRemark(step: 1 | -1): void {
  const remarks = [...main.querySelectorAll<HTMLElement>(".remark[tabindex]")];
  const position = remarks.findIndex((remark) => remark.contains(document.activeElement));
  reveal(remarks.at(position < 0 ? Math.min(step, 0) : (position + step) % remarks.length));
}

function focusSearch(): void {
  const focus = (): void => {
    sidebar.search.focus();
    sidebar.search.select();
  };
  if (sidebar.search.checkVisibility()) return focus();
  // On a narrow screen, the search box is part of the overview alone.
  addEventListener("hashchange", focus, { once: true });
  go({ file: "" });
}

const keys = installShortcuts([
  { key: "/", description: "Search; Enter opens the first match", run: focusSearch },
  { key: "j", description: "Next file", run: () => openNeighbour(1) },
  { key: "k", description: "Previous file", run: () => openNeighbour(-1) },
  { key: "n", description: "Next finding in the file", run: () => revealRemark(1) },
  { key: "p", description: "Previous finding in the file", run: () => revealRemark(-1) },
  { key: "o", description: "Overview", run: () => go({ file: "" }) },
  { key: "t", description: "Light or dark", run: switchTheme },
]);

function masthead(): HTMLElement {
  const { command, site, from, to } = summary;
  return element(
    "header",
    {},
    element("a", { class: "brand", href: "#" }, "tpl-migrate"),
    element(
      "p",
      {},
      `${COMMANDS[command]} of `,
      element("b", {}, site),
      from === to ? `, in ${from}` : `, from ${from} to ${to}`,
    ),
    button("keys", () => keys.showModal(), "Keys"),
    button("to-files", focusSearch, "Files"),
    button({}, switchTheme, "Theme"),
  );
}

// On a narrow screen the list lies below the overview, where the effect of a filter would go unseen.
main.addEventListener("click", ({ target }) => {
  const isBelow = sidebar.view.offsetTop > main.offsetTop;
  if (isBelow && target instanceof Element && target.closest(".filter")) sidebar.view.scrollIntoView();
});

restoreTheme();
document.getElementById("without-script")?.remove();
document.body.prepend(masthead(), element("div", "layout", main, sidebar.view), keys);
addEventListener("hashchange", refresh);
refresh();
