import type { REQUEST_GROUPS } from "../dialects/semantics.ts";

/** Files by their names from the template root, with forward slashes. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

/**
 * Values by name, as JSON would give them. A `Map` keeps an order of keys that an object cannot, and
 * `{ __object: true, id: 1, "getName()": "Ann" }` is a PHP object with a property and a method.
 */
export type Data = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;

export type RequestGroup = (typeof REQUEST_GROUPS)[number];

/** All that one render of a page is given. */
export interface Sample {
  readonly data?: Data;
  readonly request?: Readonly<Partial<Record<RequestGroup, Data>>>;
  readonly constants?: Data;
  /** Config values that the application has loaded before the page. */
  readonly config?: Data;
  /** What calls of unknown plugins give, by the placeholder text that would otherwise stand for each. */
  readonly calls?: Data;
}

export interface ScopedSample extends Sample {
  /** The one template that the sample is for. Without it, it is for all. */
  readonly template?: string;
}
