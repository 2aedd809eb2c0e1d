import * as build from "../../src/ast/build.ts";
import type { Jump, Statement } from "../../src/ast/index.ts";
import { findAll, rewriteBody } from "../../src/ast/walk.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { type Loop, loopDepth } from "./loop-nodes.ts";

/** Leaves this loop by a plain `{break}`, and goes on from behind it with one level less to go. */
function relayJumps(loop: Loop, conversion: Conversion): Statement[] | undefined {
  const before: Statement[] = [];
  const after: Statement[] = [];
  const body = rewriteBody(loop.body, {
    Jump(jump, ancestors) {
      if (jump.levels === 1 || loopDepth(jump, ancestors) > 0 || !conversion.lacks(jump)) return undefined;
      const flag = conversion.newVariable(`${jump.kind}_outer`);
      const onward: Jump = { type: "Jump", kind: jump.kind, levels: jump.levels - 1 };
      before.push(build.assign(flag, build.boolean(false)));
      after.push(build.ifElse(build.branch(flag, [onward])));
      return [build.assign(flag, build.boolean(true)), { type: "Jump", kind: "break", levels: 1 }];
    },
  });
  return after.length === 0 ? undefined : [...before, { ...loop, body }, ...after];
}

export const jumps: Codemod = {
  name: "jumps",
  reason: "Only Smarty can leave several loops at once. Elsewhere a flag carries the jump outwards.",
  example: {
    from: "smarty",
    to: "fenom",
    before: "{while $a}{while $b}{break 2}{/while}{/while}",
    after:
      "{while $a}{set $break_outer = false}{while $b}{set $break_outer = true}{break}{/while}" +
      "{if $break_outer}{break}{/if}{/while}",
  },
  rewriter(conversion) {
    if (!findAll(conversion.template, "Jump").some(({ levels }) => levels > 1)) return undefined;
    const relay = (loop: Loop): Statement[] | undefined => relayJumps(loop, conversion);
    return { Foreach: relay, For: relay, Section: relay, While: relay };
  },
};
