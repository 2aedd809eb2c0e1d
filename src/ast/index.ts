export type * from "./expressions.ts";
export type * from "./statements.ts";
export * from "./template.ts";
