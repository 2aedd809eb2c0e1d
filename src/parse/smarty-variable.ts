import type { Expression } from "../ast/index.ts";
import type { Range } from "../diagnostics/position.ts";
import { wordOf } from "./attributes.ts";
import type { Context } from "./context.ts";
import * as nodes from "./nodes.ts";

const MEMBERS = "get post cookies env server session request now template version const config capture";

/** The members of `$smarty` that every version has. */
export const SMARTY_MEMBERS: readonly string[] = `${MEMBERS} section foreach ldelim rdelim`.split(" ");

/** `$smarty` and the steps into it. `nameOf` gives the member's name, if the engine has that member. */
export function smartyMember(
  context: Context,
  own: Range,
  [member, ...steps]: readonly nodes.Step[],
  nameOf: (word: string, step: nodes.Step) => string | undefined,
): Expression {
  const upTo = (step: nodes.Step | undefined): Range => ({ start: own.start, end: (step?.range ?? own).end });
  const name = member && nameOf(wordOf(member.key) ?? "", member);
  if (name === undefined)
    return context.refuse(upTo(member), `\`${context.excerpt(upTo(member))}\` is unknown`);
  const [first, second] = steps;
  const [firstWord, secondWord] = [wordOf(first?.key), wordOf(second?.key)];
  if (name === "const" && firstWord !== undefined)
    return nodes.path(nodes.constant(firstWord, upTo(first)), steps.slice(1));
  if ((name === "section" || name === "foreach") && firstWord !== undefined && secondWord !== undefined)
    return nodes.path(nodes.loopProperty(name, firstWord, secondWord, ".", upTo(second)), steps.slice(2));
  return nodes.path(nodes.reserved(name === "cookies" ? "cookie" : name, upTo(member)), steps);
}
