import { constantNames } from "../../src/analysis/facets.ts";
import { fileOf } from "../../src/analysis/site-facts.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression, Node } from "../../src/ast/index.ts";
import type { Codemod } from "../codemod.ts";
import { callPhp } from "../forms.ts";

const PHP_CONSTANT = /^(ENT|STR_PAD|PHP|JSON|SORT|MB_CASE|PREG|DATE|CASE|COUNT|PATHINFO|M|E)_[A-Z0-9_]+$/;
const LIKE_A_CONSTANT = /^[A-Z][A-Z0-9_]+$/;

function isFileName(node: Expression, parent: Node | undefined): boolean {
  return parent?.type === "Attribute"
    ? parent.name === "file"
    : parent !== undefined && fileOf(parent) === node;
}

function constantOrName(name: string): Expression {
  return build.conditional(callPhp("defined", build.string(name)), build.constant(name), build.string(name));
}

export const bareWords: Codemod = {
  name: "bare-words",
  reason:
    "An unquoted word is the PHP constant of that name if there is one, and otherwise text. It is taken for a " +
    "constant where it names a file or a sample defines it; in capitals it may be either.",
  example: {
    from: "templatelite",
    to: "fenom",
    before: "{assign var=side value=left}{config_load file=language_file}",
    after: "{set $side = 'left'}{config_load file=$.const.language_file}",
  },
  rewriter({ site, sampleConstants, source }) {
    return {
      BareWord(node, ancestors) {
        const { name } = node;
        const isKnown = sampleConstants?.has(name) === true || PHP_CONSTANT.test(name);
        if (isKnown || (isFileName(node, ancestors.at(-1)) && !site.all.has(name)))
          return build.constant(name);
        return LIKE_A_CONSTANT.test(name) || site.has(constantNames, name)
          ? constantOrName(name)
          : build.string(name);
      },
      Constant({ name }) {
        const isUndefined = sampleConstants?.has(name) === false && !PHP_CONSTANT.test(name);
        return isUndefined && source.semantics.variables.undefinedConstant === "name"
          ? constantOrName(name)
          : undefined;
      },
    };
  },
};
