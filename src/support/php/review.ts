/** What in a piece of old PHP will not run on PHP 8, or not on the object that stands in for the old engine. */
import { isRemovedInPhp8 } from "../../php/functions/index.ts";
import { phpParser } from "./tokens.ts";

/** The little that is read of php-parser's nodes, whose own types do not form a union. */
interface PhpNode {
  readonly kind: string;
  readonly loc?: { readonly start: { readonly offset: number } };
  readonly name?: string | PhpNode;
  readonly value?: unknown;
  readonly what?: PhpNode;
  readonly offset?: PhpNode | false;
  readonly test?: PhpNode;
  readonly trueExpr?: PhpNode | null;
  readonly level?: PhpNode | null;
  readonly body?: PhpNode | readonly PhpNode[];
  readonly arguments?: readonly PhpNode[];
  readonly byref?: boolean;
  readonly parenthesizedExpression?: boolean;
}

export interface PhpFinding {
  /** The construct in words, or the name of a function, of an engine's member, or of a plugin file that is loaded. */
  readonly what: string;
  readonly kind: "removed-function" | "changed-defaults" | "plugin-file" | "construct" | "engine-member";
  readonly offset: number;
}

export function describeFinding({ kind, what }: Omit<PhpFinding, "offset">): string {
  if (kind === "removed-function") return `\`${what}()\`, which PHP 8 has removed`;
  if (kind === "plugin-file") return `${what}.php, which is in no folder that --plugins names`;
  return kind === "engine-member" ? `\`${what}\`, a part of the old engine` : what;
}

const OLD_GLOBALS = /^HTTP_(?:(?:GET|POST|COOKIE|SERVER|SESSION|ENV)_VARS|POST_FILES|RAW_POST_DATA)$/;
const ENGINE_MEMBERS =
  /^_(?:sections|foreach|smarty_vars|templatelite_vars|compile_source|eval|plugins|smarty_include)$/;
const ESCAPING = /^html(?:specialchars(?:_decode)?|entities|_entity_decode)$/;
const ENGINE_FOLDERS = /^(?:SMARTY_(?:CORE_|PLUGINS_|SYSPLUGINS_)?|TEMPLATE_LITE_)DIR$/;
const TOP_LEVEL_ONLY = new Set(["namespace", "usegroup", "constantstatement"]);

function nameOf(node: PhpNode | false | undefined): string {
  const name = node ? node.name : undefined;
  return typeof name === "object" ? nameOf(name) : (name ?? "");
}

function calledFunction({ kind, what }: PhpNode): string | undefined {
  return kind === "call" && what?.kind === "name" ? nameOf(what).replace(/^\\/, "").toLowerCase() : undefined;
}

/** The `kind.name` that a plugin asks the engine to find, as plugins that build on a stock one do. */
function loadedPluginFile({ kind, what, arguments: args = [] }: PhpNode): string | undefined {
  const isLookUp = kind === "call" && /^_get_plugin_(?:filepath|dir)$/.test(nameOf(what?.offset));
  if (!isLookUp || !args.every((argument) => argument.kind === "string")) return undefined;
  return args
    .map(({ value }) => String(value))
    .join(".")
    .replace(/\.php$/, "");
}

function refusedConstruct(node: PhpNode): string | undefined {
  const { kind, test, level, body, arguments: args = [] } = node;
  if (kind === "call" && args.some(({ byref }) => byref)) return "an `&` before an argument of a call";
  if (
    calledFunction(node) === "preg_replace" &&
    /^([^\w\s]).*\1[a-z]*e[a-z]*$/is.test(String(args[0]?.value))
  )
    return "a pattern with the `e` flag";
  if (
    kind === "retif" &&
    test?.kind === "retif" &&
    !test.parenthesizedExpression &&
    (node.trueExpr ?? test.trueExpr)
  )
    return "a chain of `? :` without parentheses";
  if ((kind === "break" || kind === "continue") && level && level.kind !== "number")
    return `\`${kind}\` with a computed number`;
  if (kind === "number" && /^0\d*[89]\d*$/.test(String(node.value)))
    return `the octal number ${String(node.value)}`;
  if (kind === "variable" && OLD_GLOBALS.test(nameOf(node))) return `\`$${nameOf(node)}\``;
  if (kind !== "class") return undefined;
  const methods = [body ?? []].flat().map((member) => nameOf(member).toLowerCase());
  return methods.includes(nameOf(node).toLowerCase()) && !methods.includes("__construct")
    ? `the constructor \`${nameOf(node)}()\`, which is named after its class`
    : undefined;
}

function nodesOf(root: object): PhpNode[] {
  const nodes: PhpNode[] = [];
  const pending = [root as Record<string, unknown>];
  for (const value of pending) {
    if ("kind" in value) nodes.push(value as unknown as PhpNode);
    for (const key of Object.keys(value)) {
      const child = value[key];
      if (typeof child === "object" && child !== null && key !== "loc") pending.push(child as typeof value);
    }
  }
  return nodes;
}

function syntaxFault(error: unknown, source: string): PhpFinding {
  const { message, lineNumber = 1 } = error as Error & { lineNumber?: number };
  const reason = /(?:unexpected|expecting) '[^']*'/.exec(message)?.[0].slice(0, 60);
  const offset = source.split("\n", lineNumber - 1).reduce((length, line) => length + line.length + 1, 0);
  return { kind: "construct", what: reason ? `its syntax (${reason})` : "its syntax", offset };
}

/** `isTemplate` is for a template's blocks, which run within a function, and on PHP 5's changed functions. */
export function reviewPhp(source: string, isTemplate = false): PhpFinding[] {
  let nodes: PhpNode[];
  try {
    nodes = nodesOf(phpParser().parseCode(source, "code"));
  } catch (error) {
    return [syntaxFault(error, source)];
  }
  const declared = new Set(
    nodes.flatMap((node) => (node.kind === "function" ? nameOf(node).toLowerCase() : [])),
  );
  const findings = nodes.flatMap((node): PhpFinding[] => {
    const offset = node.loc?.start.offset ?? 0;
    const called = calledFunction(node);
    if (called !== undefined && isRemovedInPhp8(called) && !declared.has(called))
      return [{ kind: "removed-function", what: called, offset }];
    if (called !== undefined && ESCAPING.test(called) && node.arguments?.length === 1 && !isTemplate)
      return [{ kind: "changed-defaults", what: called, offset }];
    if (node.kind === "name" && ENGINE_FOLDERS.test(nameOf(node)))
      return [{ kind: "engine-member", what: nameOf(node), offset }];
    const loaded = loadedPluginFile(node);
    if (loaded !== undefined && !isTemplate) return [{ kind: "plugin-file", what: loaded, offset }];
    if (node.kind === "propertylookup" && ENGINE_MEMBERS.test(nameOf(node.offset)))
      return [{ kind: "engine-member", what: nameOf(node.offset), offset }];
    const what =
      isTemplate && TOP_LEVEL_ONLY.has(node.kind)
        ? "`use`, `const` or `namespace` within a template"
        : refusedConstruct(node);
    return what === undefined ? [] : [{ kind: "construct", what, offset }];
  });
  return findings.sort((first, second) => first.offset - second.offset);
}
