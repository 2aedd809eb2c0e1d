import { visible } from "../../visible.ts";

export type Child = Node | string | false | undefined | readonly Child[];

type Attributes = Readonly<Record<string, string | undefined>>;

/** Controls, bytes that are not UTF-8, and the characters that hide or turn the text around them. */
const DECEPTIVE = /([\x00-\x08\x0b-\x1f\x7f-\x9f\p{Cs}\p{Bidi_Control}\u200b\u2028\u2029\ufeff]+)/u;

/** Shows what would otherwise be invisible. */
export function spelledOut(text: string): HTMLElement {
  const span = document.createElement("span");
  span.className = "unseen";
  span.textContent = visible(text);
  return span;
}

function append(parent: ParentNode, child: Child): void {
  if (typeof child === "string") {
    child.split(DECEPTIVE).forEach((part, index) => parent.append(index % 2 ? spelledOut(part) : part));
  } else if (child instanceof Node) parent.append(child);
  else if (child) for (const each of child) append(parent, each);
}

/** The only way in which text enters the page, and it enters as text. A string for `attributes` is the class. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: string | Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  const entries = Object.entries(typeof attributes === "string" ? { class: attributes } : attributes);
  for (const [name, value] of entries) if (value) made.setAttribute(name, value);
  append(made, children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  append(parent, children);
}

export function button(attributes: string | Attributes, onClick: () => void, ...label: Child[]): HTMLElement {
  const made = element("button", attributes, ...label);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}
