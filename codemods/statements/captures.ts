import { ANY_NAME, captureNameOf, capturesWritten, strayCaptures } from "../../src/analysis/facets.ts";
import * as build from "../../src/ast/build.ts";
import type { Capture, Expression, Statement } from "../../src/ast/index.ts";
import { type Rewriter, findAll, rewrite } from "../../src/ast/walk.ts";
import { needsSupport } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";

function isShared(name: string, { site, template }: Conversion): boolean {
  if (name === ANY_NAME || site.has(strayCaptures, name) || site.has(strayCaptures, ANY_NAME)) return true;
  const below = site.below(template.name);
  return (
    name !== "default" &&
    [...site.filesWith(capturesWritten, name)].some((file) => file !== template.name && below.has(file))
  );
}

/** Smarty fills the capture `default` even where the output is meant for a variable. */
function isNeedless(target: Expression, conversion: Conversion): boolean {
  if (captureNameOf(target) !== "default" || isShared("default", conversion)) return false;
  const mentions = findAll(conversion.template, "Index").filter((node) => captureNameOf(node) === "default");
  return mentions.length === capturesWritten(conversion.template).filter((name) => name === "default").length;
}

/** Captures into one variable, and does all else with assignments. */
function inSteps(node: Capture, conversion: Conversion): Statement[] {
  const [first, ...others] = node.targets;
  const isPlain = first?.type === "Variable" && !node.onlyIfUnset;
  const variable = isPlain ? first : conversion.newVariable("captured");
  const filtered = node.filter
    ? [build.assign(variable, rewrite(node.filter, { Content: () => variable }))]
    : [];
  return [
    { ...node, targets: [variable], filter: undefined, onlyIfUnset: undefined },
    ...filtered,
    ...(isPlain ? others : node.targets).map((target) => ({
      ...build.assign(target, variable),
      onlyIfUnset: node.onlyIfUnset,
    })),
  ];
}

export const captures: Codemod = {
  name: "captures",
  reason:
    "A named capture is shared by all files of a page, which Fenom's variables are not. One that is read only " +
    "just after it is filled becomes a variable; any other goes into `$.capture`.",
  example: {
    from: "smarty2",
    to: "fenom",
    before: "{capture name=tip}Hi{/capture}{$smarty.capture.tip}{$smarty.capture.scripts}",
    after: "{set $tip}Hi{/set}{$tip}{$.capture.scripts}",
  },
  rewriter(conversion) {
    const hasCaptures = conversion.target.semantics.reserved.names.includes("capture");
    const { template } = conversion;
    const isRead = !hasCaptures && findAll(template, "Reserved").some(({ name }) => name === "capture");
    const converting: Rewriter = {
      Index(node, ancestors) {
        const name = captureNameOf(node);
        if (name === undefined || (ancestors.at(-1)?.type === "Capture" && isNeedless(node, conversion)))
          return undefined;
        if (!isShared(name, conversion)) return conversion.newVariable(name, "capture");
        if (conversion.hasSupport || name === ANY_NAME) return undefined;
        conversion.report(needsSupport, node, "a capture that other files use", conversion.source.title);
        return conversion.sharedVariable(`capture ${name}`, `${name}_capture`);
      },
      Capture(node) {
        const needed = node.targets.filter((target) => !isNeedless(target, conversion));
        const targets = needed.length > 0 ? needed : node.targets;
        const capture = targets.length === node.targets.length ? node : { ...node, targets };
        return conversion.lacks(capture) ? inSteps(capture, conversion) : capture;
      },
    };
    return isRead ? converting : { Capture: converting.Capture };
  },
};
