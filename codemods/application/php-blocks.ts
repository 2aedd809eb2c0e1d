import { loopKeyOf, loopKeysOf } from "../../src/analysis/facets.ts";
import * as build from "../../src/ast/build.ts";
import type { Attribute, Node, PhpCode, Template } from "../../src/ast/index.ts";
import { CHILD_KEYS, childList, findAll } from "../../src/ast/walk.ts";
import { phpIncompatible, phpMoved, phpRespelled } from "../../src/diagnostics/catalogue/application.ts";
import { removedFunction } from "../../src/diagnostics/catalogue/convert.ts";
import { positionAt } from "../../src/diagnostics/position.ts";
import { APPLICATION_TAGS } from "../../src/support/application-tags.ts";
import { SUPPORT_FOLDER } from "../../src/support/files.ts";
import { BLOCK_FOLDER, blockFile } from "../../src/support/php/block-file.ts";
import { modernizePhp } from "../../src/support/php/modernize.ts";
import { describeFinding, reviewPhp } from "../../src/support/php/review.ts";
import { OPEN_TAG } from "../../src/support/php/tokens.ts";
import type { Codemod, Conversion } from "../codemod.ts";

interface Part {
  readonly block: PhpCode;
  readonly number: number;
  readonly code: string;
  readonly line: number;
}

/** By the range of the block, which outlasts the copies that codemods make. */
type Parts = ReadonlyMap<Node["range"], Part>;

/** The bodies that compile to a block of PHP, which PHP's own braces may not leave open. */
const NESTING = new Set<Node["type"]>(["Branch", "Case", "Foreach", "Section", "For", "While"]);

/** The engine's records of its loops, and the attribute of `{php_block}` that fills each. */
const LOOP_RECORDS = [
  { member: "_sections", loop: "section", attribute: "sections" },
  { member: "_foreach", loop: "foreach", attribute: "loops" },
] as const;
const LOOP_READ = /->(_sections|_foreach)\b(?:\[(['"])(\w+)\2\]\[(['"])(\w+)\4\])?/g;

/** The template's PHP as the engine puts it together, and where each block starts in that. */
function assemble(template: Template, parts: Parts): [string, [number, PhpCode][]] {
  let source = OPEN_TAG;
  const starts: [number, PhpCode][] = [];
  const add = (node: Node): void => {
    if (node.type === "PhpCode") {
      starts.push([source.length, node]);
      source += `${parts.get(node.range)?.code}\n`;
    }
    if (NESTING.has(node.type)) source += "do {";
    for (const key of CHILD_KEYS[node.type]) childList(node, key).forEach(add);
    if (NESTING.has(node.type)) source += "} while (0);";
  };
  add(template);
  return [source, starts];
}

/** A node that points at the first call of a function within a block. */
function callIn(block: PhpCode, name: string, { source }: Template): Node {
  const { start = 0, end = 0 } = block.range ?? {};
  const at = source.slice(start, end).search(new RegExp(String.raw`(?<![\w$>:])${name}\s*\(`, "i"));
  return at === -1 ? block : { type: "Null", range: { start: start + at, end: start + at + name.length } };
}

function review(parts: Parts, conversion: Conversion): void {
  const { template } = conversion;
  const [source, starts] = assemble(template, parts);
  const reported = new Set<string>();
  for (const finding of reviewPhp(source, true)) {
    const { kind, what, offset } = finding;
    if (reported.has(what) || LOOP_RECORDS.some(({ member }) => member === what)) continue;
    reported.add(what);
    const block = (starts.findLast(([start]) => start <= offset) ?? starts[0])?.[1];
    if (block && kind === "removed-function")
      conversion.report(removedFunction, callIn(block, what, template), what);
    else if (block) conversion.report(phpIncompatible, block, "This block", describeFinding(finding));
  }
}

/** Hands a block those properties of the loops around it that it reads from the engine's object. */
function loopAttributes(
  { block, code }: Part,
  ancestors: readonly Node[],
  conversion: Conversion,
): Attribute[] {
  const around = new Set(ancestors.flatMap(loopKeysOf));
  const reads = [...code.matchAll(LOOP_READ)];
  return LOOP_RECORDS.flatMap(({ member, loop, attribute }) => {
    const loops = new Map<string, Set<string>>();
    for (const { 3: name = "", 5: property = "" } of reads.filter((read) => read[1] === member)) {
      if (around.has(loopKeyOf({ loop, name })))
        loops.set(name, (loops.get(name) ?? new Set<string>()).add(property));
      else
        conversion.report(
          phpIncompatible,
          block,
          "This block",
          describeFinding({ kind: "engine-member", what: member }),
        );
    }
    const records = Array.from(loops, ([name, properties]) => {
      const values = Array.from(
        properties,
        (property) => [property, { type: "LoopProperty", loop, name, property }] as const,
      );
      return [name, build.record(values)] as const;
    });
    return records.length === 0 ? [] : [build.attribute(attribute, build.record(records))];
  });
}

export const phpBlocks: Codemod = {
  name: "php-blocks",
  reason:
    "No PHP 8 engine runs PHP in a template. Each template's blocks move into one file in the support folder, " +
    "and a tag compiles each of them back into its place.",
  example: {
    from: "templatelite",
    to: "fenom",
    options: { ignore: ["php-moved"] },
    before: "&copy; {php}echo date('Y');{/php}",
    after: "&copy; {php_block file='main.tpl.php' part=1}",
  },
  rewriter(conversion) {
    const { application, template } = conversion;
    const blocks =
      application.runsOldCode && /php|<\?=/i.test(template.source) ? findAll(template, "PhpCode") : [];
    const [first] = blocks;
    if (!first) return undefined;
    const parts = new Map<Node["range"], Part>();
    for (const block of blocks) {
      const { code, isRespelled } = modernizePhp(block.code);
      if (isRespelled) conversion.report(phpRespelled, block);
      const { line } = positionAt(template.source, block.range?.start ?? 0);
      parts.set(block.range, { block, code, line, number: parts.size + 1 });
    }
    const path = application.claimBlockPath(template.name);
    const text = blockFile(path, [...parts.values()], template.source.includes("\r\n") ? "\r\n" : "\n");
    // Blocks that are left in the tree are refused, as the target cannot write them.
    if (text === undefined) return undefined;
    application.blockFiles.set(template.name, { path, text });
    application.tags.add("php");
    conversion.report(phpMoved, first, SUPPORT_FOLDER + BLOCK_FOLDER + path);
    review(parts, conversion);
    return {
      PhpCode({ range }, ancestors) {
        const part = parts.get(range);
        if (!part) return undefined;
        const place = [
          build.attribute("file", build.string(path)),
          build.attribute("part", build.number(part.number)),
        ];
        return {
          ...build.tag(APPLICATION_TAGS.php, [...place, ...loopAttributes(part, ancestors, conversion)]),
          range,
        };
      },
    };
  },
};
