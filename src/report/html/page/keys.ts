import { button, element } from "./dom.ts";

interface Shortcut {
  readonly key: string;
  readonly description: string;
  readonly run: () => void;
}

/** Makes the keys work, and returns the dialog that lists them, which `?` opens. */
export function installShortcuts(given: readonly Shortcut[]): HTMLDialogElement {
  const dialog = element("dialog", { "aria-label": "Keys" });
  const shortcuts = [...given, { key: "?", description: "This list", run: () => dialog.showModal() }];
  const entries = shortcuts.map(({ key, description }) => [
    element("dt", {}, element("kbd", {}, key)),
    element("dd", {}, description),
  ]);
  dialog.append(
    element("h2", {}, "Keys"),
    element("dl", {}, entries),
    button({}, () => dialog.close(), "Close"),
  );
  document.addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
    if (isTyping || dialog.open || event.ctrlKey || event.metaKey || event.altKey) return;
    const shortcut = shortcuts.find(({ key }) => key === event.key);
    if (!shortcut) return;
    event.preventDefault();
    shortcut.run();
  });
  return dialog;
}
