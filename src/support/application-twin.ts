/** How the renderer sees the tags that run the application's code. */
import type { DialectName, PhpCode, Tag } from "../ast/index.ts";
import type { Builtins, FunctionPlugin } from "../dialects/plugin.ts";
import type { Bytes } from "../php/bytes.ts";
import { toBool, toBytes } from "../php/convert.ts";
import { UnsupportedError } from "../php/runtime.ts";
import { APPLICATION_TAGS } from "./application-tags.ts";
import { SUPPORT_FOLDER } from "./files.ts";
import { BLOCK_FOLDER } from "./php/block-file.ts";
import { splitAtHeadings } from "./php/headings.ts";

/** What a converted tag stands for, so that both versions of a template get the same placeholder. */
export function originalOf(tag: Tag, partsOf: (file: string) => ReadonlyMap<number, string>): Tag | PhpCode {
  if (tag.name === APPLICATION_TAGS.insert) return { ...tag, name: "insert" };
  if (tag.name !== APPLICATION_TAGS.php) return tag;
  const [file, part] = ["file", "part"].map(
    (wanted) => tag.attributes.find(({ name }) => name === wanted)?.value,
  );
  if (file?.type !== "String" || part?.type !== "Number") return tag;
  const code = partsOf(SUPPORT_FOLDER + BLOCK_FOLDER + file.value).get(Number(part.literal));
  return code === undefined ? tag : { type: "PhpCode", code, range: tag.range };
}

/** Reads each file of PHP blocks once. */
export function blockReader(read: (file: string) => string): Parameters<typeof originalOf>[1] {
  const files = new Map<string, ReadonlyMap<number, string>>();
  return (file) => {
    const parts = files.get(file) ?? splitAtHeadings(read(file));
    files.set(file, parts);
    return parts;
  };
}

/** `SnippetRules::normalize()` in the library. */
const PLAIN_TEXT: Partial<Record<DialectName, (text: Bytes) => Bytes>> = {
  templatelite: (text) => `\n${text}`,
  smarty2: (text) => text.replace(/\n$/, ""),
  smarty: (text) => text.replace(/\r\n?/g, "\n").replace(/^\n/, ""),
};

function evaluate(from: DialectName): FunctionPlugin {
  return (attributes, host) => {
    const source = toBytes(attributes.get("var") ?? null, host.php);
    if (source.includes("{"))
      throw new UnsupportedError("the text of {legacy_eval} holds tags of the old dialect");
    if (source === "" && from !== "smarty") return null;
    const output = PLAIN_TEXT[from]?.(source) ?? source;
    const target = attributes.get("assign") ?? null;
    if (!toBool(target)) return output;
    host.assign(toBytes(target, host.php), output);
    return null;
  };
}

const runsPhp: FunctionPlugin = () => {
  throw new UnsupportedError("this tag runs the application's PHP");
};

export function applicationBuiltins(from: DialectName): Builtins {
  const functions = new Map([
    [APPLICATION_TAGS.eval, evaluate(from)],
    [APPLICATION_TAGS.php, runsPhp],
    [APPLICATION_TAGS.insert, runsPhp],
  ]);
  return { modifiers: new Map(), functions, blocks: new Map() };
}
