import type { Branch, Case, Node, Statement } from "../ast/index.ts";
import { CHILD_KEYS } from "../ast/walk.ts";
import type { Range } from "../diagnostics/position.ts";
import type { TagLayout } from "./spelling.ts";

/** One tag of a parsed statement. */
export interface SourceTag {
  readonly role: "single" | "open" | "divider" | "close";
  /** The node whose fields the tag holds. */
  readonly owner: Statement | Branch | Case;
  /** Missing where a codemod made the owner. */
  readonly range: Range | undefined;
}

export type Segment = SourceTag | readonly Statement[];

const BODY_KEYS = new Set(["body", "branches", "otherwise", "preamble", "cases"]);

export function isBody(segment: Segment): segment is readonly Statement[] {
  return Array.isArray(segment);
}

function divided(role: SourceTag["role"], owner: Branch | Case): Segment[] {
  return [{ role, owner, range: owner.openTag }, owner.body];
}

/** A statement's tags and bodies, in the order of the source. */
export function segmentsOf(node: Statement): Segment[] {
  if (node.type === "If") {
    const branches = node.branches.flatMap((branch, index) => divided(index ? "divider" : "open", branch));
    return [...branches, { role: "close", owner: node, range: node.closeTag }];
  }
  const body = node.type === "Switch" ? node.preamble : "body" in node ? node.body : undefined;
  const { openTag, closeTag } = node as Pick<Branch, "openTag" | "closeTag">;
  // Some engines take a `{literal}` or a `{strip}` that has no partner.
  const isLone = (node.type === "Verbatim" || node.type === "Strip") && !openTag && body?.length === 0;
  if (!body || (isLone && node.range)) return [{ role: "single", owner: node, range: node.range }];
  const rest =
    node.type === "Switch" ? node.cases : "otherwise" in node && node.otherwise ? [node.otherwise] : [];
  return [
    { role: "open", owner: node, range: openTag },
    body,
    ...rest.flatMap((branch) => divided("divider", branch)),
    { role: "close", owner: node, range: closeTag },
  ];
}

/** The fields of a node that hold what is written in its own tags. */
export function ownKeys({ type }: Node): readonly string[] {
  const keys: readonly string[] = CHILD_KEYS[type];
  return type === "Embedded" ? keys : keys.filter((key) => !BODY_KEYS.has(key));
}

/** What `Syntax.newlineAfterTag` calls a tag, given what stands between its delimiters. */
export function tagIdentity({ role, owner }: SourceTag, inside: string): Omit<TagLayout, "layout"> {
  if (owner.type === "Comment") return { name: "*" };
  if (owner.type === "PhpCode") return { name: "/php" };
  if (owner.type === "MacroCall") return { name: "call" };
  const [, slash = "", word] = /^\s*(\/?)\s*(\w+)/.exec(inside) ?? [];
  if (owner.type === "Print" || word === undefined) return { name: owner.type === "Assign" ? "=" : "$" };
  return { name: slash + word, ofBlock: role !== "single" };
}
