const KEYS = ["file", "status", "cause", "search"] as const;

/** What is on show. It lives in the address, so that Back works and a view can be sent to someone. */
export type Route = Readonly<Record<(typeof KEYS)[number], string>>;

export const NO_FILTER = { status: "", cause: "", search: "" } as const;

export function currentRoute(): Route {
  const parameters = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(KEYS.map((key) => [key, parameters.get(key) ?? ""])) as Route;
}

export function addressOf(change: Partial<Route>): string {
  const entries = Object.entries({ ...currentRoute(), ...change }).filter(([, value]) => value !== "");
  return `#${new URLSearchParams(entries).toString().replaceAll("%2F", "/")}`;
}

/** Opening a file is a step in the history; changing a filter is not. */
export function go(change: Partial<Route>): void {
  if ("file" in change) location.assign(addressOf(change));
  else location.replace(addressOf(change));
}
