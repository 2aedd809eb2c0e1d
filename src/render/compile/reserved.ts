import { posix } from "node:path";
import type { Reserved } from "../../ast/index.ts";
import { unknownPlugin } from "../../diagnostics/catalogue/render.ts";
import { fail } from "../../diagnostics/template-error.ts";
import { REQUEST_GROUPS } from "../../dialects/semantics.ts";
import { bytesToText, textToBytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import { peekIndex } from "../../php/operators.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import { constantValue, requiredConstant } from "../constants.ts";
import { placeAt } from "../errors.ts";
import type { Evaluate, Frame } from "../state/frame.ts";
import type { Run } from "../state/run.ts";
import type { Context } from "./context.ts";
import { compileAllLoops } from "./loop-properties.ts";

const SUPERGLOBALS: readonly string[] = [...REQUEST_GROUPS, "request", "files", "globals"];

/** Whether a missing key of this member is null without a warning. */
export function isGuardedGroup({ name }: Reserved, { semantics }: Context): boolean {
  return !SUPERGLOBALS.includes(name) || semantics.variables.guardedIn.includes("request");
}

function mergedRequest(run: Run): PhpArray {
  const merged = run.copy(run.group(run.sample.request?.post));
  for (const [key, value] of run.group(run.sample.request?.get).entries) {
    if (!merged.entries.has(key)) merged.set(key, value);
  }
  return merged;
}

function globals(run: Run): PhpArray {
  const groups = REQUEST_GROUPS.map(
    (name) => [`_${name.toUpperCase()}`, run.group(run.sample.request?.[name])] as const,
  );
  return PhpArray.of([...groups, ["_REQUEST", mergedRequest(run)], ["_FILES", new PhpArray()]]);
}

/** Fenom's `$.tpl`. Its manual calls `scm`, the provider's name, `schema`. */
function describeTemplate({ name, php }: Frame): PhpArray {
  const path = textToBytes(name);
  const depends = PhpArray.of([["", PhpArray.of([[path, php.now]])]]);
  const fields = Object.entries({
    name: path,
    basename: path,
    scm: null,
    schema: null,
    options: 0,
    time: php.now,
    depends,
  });
  php.spend("steps", fields.length);
  return PhpArray.of(fields);
}

function compileTemplateName({ semantics }: Context): Evaluate {
  switch (semantics.reserved.template) {
    case "path":
      return ({ name }) => textToBytes(name);
    case "basename":
      return ({ name }) => textToBytes(posix.basename(name));
    case "latest":
      return ({ run }) => textToBytes(run.latestFile);
  }
}

function compileUnknown(node: Reserved, context: Context): Evaluate {
  const { environment, semantics } = context;
  if (semantics.reserved.unknown === "null") return () => null;
  // Applications add accessors of their own to the engines that a bootstrap can add them to.
  if (environment.opaque && semantics.reserved.bootstrapNames.length > 0) {
    return ({ run }) => run.opaqueResult(`$.${node.name}`, []);
  }
  return fail(
    unknownPlugin,
    placeAt(context.spot(node)),
    "reserved variable",
    node.name,
    environment.profile.title,
  );
}

export function compileReserved(node: Reserved, context: Context): Evaluate {
  const { environment, semantics, splice } = context;
  if (node.name === "ldelim" || node.name === "rdelim") {
    const delimiter = textToBytes(environment.delimiters[node.name === "ldelim" ? 0 : 1]);
    return () => delimiter;
  }
  if (!environment.reservedNames.includes(node.name)) return compileUnknown(node, context);
  const group = REQUEST_GROUPS.find((name) => name === node.name);
  if (group) return ({ run }) => run.group(run.sample.request?.[group]);
  switch (node.name) {
    case "request":
      return ({ run }) => run.once(mergedRequest, () => mergedRequest(run));
    case "globals":
      return ({ run }) => run.once(globals, () => globals(run));
    case "files":
      return () => new PhpArray();
    case "config":
      return (frame) => frame.config;
    case "capture":
      return ({ run }) => run.captures ?? null;
    case "section":
    case "foreach":
      return compileAllLoops(node.name, context);
    case "now":
      return ({ php }) => php.now;
    case "version":
      return () => semantics.reserved.version;
    case "template":
      return compileTemplateName(context);
    case "current_dir":
      return ({ name }) => textToBytes(posix.dirname(name));
    case "tpl":
      return describeTemplate;
    case "block": {
      const known = PhpArray.of(
        (splice?.blocksSoFar.get(node) ?? []).map((name) => [textToBytes(name), true]),
      );
      return () => known;
    }
    default:
      return () => null;
  }
}

/** Fenom writes a namespace and the keys of a constant array alike, and its manual has `::` stand for either. */
function qualifiedConstant(name: string, run: Run): Value | undefined {
  const [head = "", ...keys] = name.split(/\\|::/);
  const inNamespace = constantValue([head, ...keys].join("\\"), run);
  if (inNamespace !== undefined) return inNamespace;
  const array = constantValue(head, run);
  if (array === undefined) return undefined;
  return keys.reduce<Value>((value, key) => peekIndex(value, textToBytes(key), run.php), array);
}

/** Only a name that is written out can stand for itself when no constant has it. */
export function compileConstant(computeName: Evaluate, { semantics }: Context, isComputed = false): Evaluate {
  const { undefinedConstant } = semantics.variables;
  return (frame) => {
    const bytes = toBytes(frame.run.scan(computeName(frame)), frame.php);
    const name = bytesToText(bytes);
    let value = constantValue(name, frame.run);
    if (value === undefined) value = qualifiedConstant(name, frame.run);
    if (value !== undefined) return value;
    if (undefinedConstant === "warning") return requiredConstant(name, frame.run);
    if (undefinedConstant === "name" && !isComputed) return bytes;
    return undefinedConstant === "empty" ? "" : null;
  };
}
