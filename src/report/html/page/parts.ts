import type { Status } from "../../../check/result.ts";
import type { Severity } from "../../../diagnostics/diagnostic.ts";
import { type Child, button, element } from "./dom.ts";
import { addressOf } from "./route.ts";

/** From the best to the worst. */
export const STATUSES: readonly Status[] = ["equivalent", "review", "failed"];

export const LABELS: Readonly<Record<Status | Severity, string>> = {
  equivalent: "Equivalent",
  review: "To review",
  failed: "Failed",
  error: "Error",
  warning: "Warning",
  note: "Note",
};

/** Colour alone must not tell the statuses apart. */
const SIGNS: Readonly<Record<Status, string>> = { equivalent: "✓", review: "!", failed: "✕" };

const COPIED_FOR = 1500;

export function figure(count: number): string {
  return count.toLocaleString("en");
}

export function sign(status: Status): HTMLElement {
  return element(
    "span",
    { class: `sign ${status}`, role: "img", "aria-label": LABELS[status] },
    SIGNS[status],
  );
}

export function badge(kind: Status | Severity): HTMLElement {
  return element("span", `badge ${kind}`, LABELS[kind]);
}

/** A message, with what it has in backticks set as code. */
export function sentence(text: string): Child {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? element("code", {}, part) : part));
}

export function fileLink(name: string, label = name): HTMLElement {
  return element("a", { href: addressOf({ file: name }) }, label);
}

export function section(title: string, ...content: Child[]): HTMLElement {
  return element("section", {}, element("h2", {}, title), content);
}

/** A bar of coloured shares. It repeats figures that stand beside it, so screen readers skip it. */
export function bar(shares: readonly (readonly [kind: string, count: number])[]): HTMLElement {
  const pieces = shares
    .filter(([, count]) => count > 0)
    .map(([kind, count]) => {
      const piece = element("span", kind);
      piece.style.flexGrow = String(count);
      return piece;
    });
  return element("span", { class: "bar", "aria-hidden": "true" }, pieces);
}

export function codeBlock(text: string): HTMLElement {
  const code = element("pre", { tabindex: "0" }, text.trimEnd());
  const copy = (): void => {
    // Pages served without TLS have no clipboard; the reader can then copy the selection.
    const selectInstead = (): void => getSelection()?.selectAllChildren(code);
    if (!isSecureContext) return selectInstead();
    navigator.clipboard.writeText(text).then(() => {
      copyButton.textContent = "Copied";
      setTimeout(() => (copyButton.textContent = "Copy"), COPIED_FOR);
    }, selectInstead);
  };
  const copyButton = button("copy", copy, "Copy");
  return element("div", "code-block", code, copyButton);
}
