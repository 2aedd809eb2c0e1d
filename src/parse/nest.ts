import type { Statement, Text } from "../ast/index.ts";
import { fitted } from "../ast/walk.ts";
import { misplacedTag } from "../diagnostics/catalogue/syntax.ts";
import type { Range } from "../diagnostics/position.ts";
import type { Context } from "./context.ts";
import type { DividerToken, OpenToken, Part, Piece, TextToken } from "./tokens.ts";

type Writable<Node> = { -readonly [Key in keyof Node]: Node[Key] };

const NO_PARTS: readonly Part[] = [];

interface Frame {
  readonly opener: OpenToken;
  readonly openTag: Range;
  readonly outerBody: Statement[];
  readonly body: Statement[];
  readonly parts: Omit<Part, "range">[];
}

function textNode({ value, swallowed, atBlockEdge }: TextToken, range: Range): Text {
  const node: Writable<Text> = { type: "Text", value, range };
  if (swallowed !== "") node.swallowed = swallowed;
  if (atBlockEdge) node.atBlockEdge = true;
  return node;
}

function describe(context: Context, name: string, range: Range): string {
  return `\`${context.tag(name)}\` on line ${context.lineOf(range)}`;
}

/** Why a divider or a closing tag does not fit the innermost block. */
function misfit(context: Context, frames: readonly Frame[], fits: (opener: OpenToken) => boolean): string {
  const innermost = frames.at(-1);
  return innermost && frames.some(({ opener }) => fits(opener))
    ? `comes while ${describe(context, innermost.opener.name, innermost.openTag)} is still open`
    : "belongs to no open block";
}

function checkDivider(context: Context, frames: readonly Frame[], token: DividerToken, range: Range): Frame {
  const frame = frames.at(-1);
  const fits = ({ dividers }: OpenToken): boolean => dividers.includes(token.name);
  const refuse = (problem: string): never =>
    context.fail(misplacedTag, range, context.tag(token.name), problem);
  if (!frame || !fits(frame.opener)) return refuse(misfit(context, frames, fits));
  const previous = frame.parts.at(-1);
  if (previous?.divider.isLast)
    refuse(`cannot follow ${describe(context, previous.divider.name, previous.openTag)}`);
  return frame;
}

function withRanges(parts: Frame["parts"], closeTag: Range): Part[] {
  return parts.map(({ divider, openTag, body }, index) => {
    const end = (parts[index + 1]?.openTag ?? closeTag).start;
    return { divider, openTag, body: fitted(body), range: { start: openTag.start, end } };
  });
}

/** Nests a flat list of text and tags. */
export function nest(context: Context, pieces: readonly Piece[]): Statement[] {
  const frames: Frame[] = [];
  let body: Statement[] = [];
  for (const { token, range } of pieces) {
    switch (token.kind) {
      case "text":
        body.push(textNode(token, range));
        break;
      case "statement":
      case "plugin": {
        const within = token.kind === "statement" ? token.within : undefined;
        if (within && !frames.some(({ opener }) => within.includes(opener.name))) {
          const problem = `stands in no ${within.map((name) => `\`${context.tag(name)}\``).join(" or ")}`;
          context.fail(misplacedTag, range, context.tag(token.name), problem);
        }
        // The token's node is new, and copying it would take a tenth of the time of a parse.
        (token.node as Writable<Statement>).range = range;
        body.push(token.node);
        break;
      }
      case "open": {
        if (frames.length >= context.limits.nesting) context.exceed("nesting", range);
        const outerBody = body;
        body = [];
        frames.push({ opener: token, openTag: range, outerBody, body, parts: [] });
        break;
      }
      case "divider":
        body = [];
        checkDivider(context, frames, token, range).parts.push({ divider: token, openTag: range, body });
        break;
      case "close": {
        const frame = frames.at(-1);
        if (frame?.opener.closer !== token.name) {
          const problem = misfit(context, frames, ({ closer }) => closer === token.name);
          return context.fail(misplacedTag, range, context.tag(token.name), problem);
        }
        frames.pop();
        const { opener, openTag } = frame;
        const tags = { range: { start: openTag.start, end: range.end }, openTag, closeTag: range };
        const parts = frame.parts.length > 0 ? withRanges(frame.parts, range) : NO_PARTS;
        body = frame.outerBody;
        body.push(opener.finish({ tags, body: fitted(frame.body), parts, filter: token.filter }));
      }
    }
  }
  const unclosed = frames.at(-1);
  if (unclosed) context.neverClosed(`\`${context.tag(unclosed.opener.name)}\``, unclosed.openTag);
  return body;
}
