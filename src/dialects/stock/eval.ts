import { toBytes } from "../../php/convert.ts";
import { looseEquals } from "../../php/operators.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "./attributes.ts";
import { assignOrPrint, type Conventions } from "./conventions.ts";

/** Smarty 2's `{eval}`, which Template Lite's forks have copied. With nothing to render, it assigns nothing. */
export function evalFunction({ complain }: Conventions, prefix = ""): FunctionPlugin {
  return (attributes, host) => {
    const { php } = host;
    const source = attributes.get("var") ?? null;
    if (source === null) return complain("eval: missing 'var' parameter", php);
    if (looseEquals(source, "", php)) return null;
    return assignOrPrint(prefix + host.evaluate(toBytes(source, php)), new Attributes(attributes, php), host);
  };
}
