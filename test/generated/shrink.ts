import type { DialectName, Node } from "../../src/ast/index.ts";
import { walk } from "../../src/ast/walk.ts";
import { TemplateError } from "../../src/diagnostics/template-error.ts";
import { parse } from "../../src/parse/index.ts";
import type { GeneratedSite } from "./sites.ts";

const bodyOf = (node: Node | undefined): readonly Node[] => (node && "body" in node && node.body) || [];

/** The source less one statement, less one modifier or operand, or with a block replaced by one of its bodies. */
function simplerSources(source: string, dialect: DialectName): string[] {
  const textOf = (nodes: readonly Node[]) =>
    source.slice(nodes[0]?.range?.start ?? 0, nodes.at(-1)?.range?.end ?? 0);
  const found = new Set<string>();
  try {
    walk(parse(source, { dialect }), (node, ancestors) => {
      const parts: (readonly Node[])[] = [bodyOf(node)];
      if (node.type === "If") parts.push(...node.branches.map(bodyOf));
      else if (node.type === "Binary") parts.push([node.left], [node.right]);
      else if (node.type === "Modifier") parts.push([node.input]);
      else if (bodyOf(ancestors.at(-1)).includes(node))
        parts.push([], bodyOf("otherwise" in node ? node.otherwise : undefined));
      else return;
      for (const part of node.range ? parts : [])
        found.add(source.slice(0, node.range?.start) + textOf(part) + source.slice(node.range?.end));
    });
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
  }
  return [...found]
    .filter(({ length }) => length < source.length)
    .sort((one, other) => one.length - other.length);
}

/** The smallest site found that still shows a fault. */
export async function shrinkSite(
  site: GeneratedSite,
  dialect: DialectName,
  stillFails: (site: GeneratedSite) => boolean | Promise<boolean>,
): Promise<GeneratedSite> {
  for (const [name, source] of Object.entries(site.files)) {
    const others = Object.fromEntries(Object.entries(site.files).filter(([other]) => other !== name));
    const isLoaded = name === "main.tpl" || Object.values(others).some((text) => text.includes(name));
    const simpler = name.endsWith(".tpl") ? simplerSources(source, dialect) : [];
    for (const files of isLoaded ? simpler.map((text) => ({ ...site.files, [name]: text })) : [others])
      if (await stillFails({ ...site, files })) return shrinkSite({ ...site, files }, dialect, stillFails);
  }
  return site;
}
