import { format } from "prettier";
import { withoutIgnoredSpace } from "../../src/check/browser-space.ts";
import plugin from "../../src/prettier/index.ts";

export const formatOnce = (source, parser, options = {}) =>
  format(source, { parser, plugins: [plugin], ...options });

/** Formats twice, and throws unless the second run changes nothing. */
export async function formatStably(source, parser, options = {}) {
  const once = await formatOnce(source, parser, options);
  const twice = await formatOnce(once, parser, options);
  if (twice !== once) throw new Error(`A second run changed\n${once}\ninto\n${twice}\nfrom\n${source}`);
  return once;
}

/** A page as a browser shows it, amid the words of a template that includes it. */
export const amidWords = (page, dialect) =>
  withoutIgnoredSpace(`before${dialect === "templatelite" ? "\n" : ""}${page}after`);

/** In plain text, every byte shows. */
export const asShown = (page, dialect) => (/<[a-z!/]/i.test(page) ? amidWords(page, dialect) : page);
