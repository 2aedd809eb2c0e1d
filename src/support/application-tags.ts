/** The tags through which converted templates run the application's code. */
export const APPLICATION_TAGS = {
  php: "php_block",
  includePhp: "include_php",
  insert: "legacy_insert",
  eval: "legacy_eval",
} as const;

export type ApplicationTag = keyof typeof APPLICATION_TAGS;
