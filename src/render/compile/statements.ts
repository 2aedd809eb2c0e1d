import type * as ast from "../../ast/index.ts";
import { type Bytes, textToBytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import { BREAK, CONTINUE, jumpOut, NEXT, type Step } from "../state/frame.ts";
import { compileIf, compileSwitch } from "./branches.ts";
import { compileCapture, compileFilterBlock } from "./buffers.ts";
import type { Context } from "./context.ts";
import { compileFor, compileWhile } from "./counted-loops.ts";
import { compileExecutedBlock, compileExecutedInherited } from "./executed-inheritance.ts";
import { compileForeach } from "./foreach.ts";
import { compileInclude } from "./includes.ts";
import { compileMacro, compileMacroCall } from "./macros.ts";
import { compileSection } from "./section.ts";
import { compilePaste, compileSplicedBlock, compileSplicedParent } from "./spliced-inheritance.ts";
import { compileCycle, compilePhpCode, compileTag } from "./tags.ts";
import { compileAssign, compileUnset } from "./writes.ts";

const LEADING_LINE_BREAK = /^(?:\r\n?|\n)/;

function compileText({ value, swallowed, atBlockEdge }: ast.Text, { file }: Context): Bytes {
  const bytes = textToBytes(atBlockEdge && file.isAfterCode ? value.replace(LEADING_LINE_BREAK, "") : value);
  if (value !== "" || swallowed) file.isAfterCode = false;
  return bytes;
}

function compilePrint({ value }: ast.Print, context: Context): Step {
  const lastPrinted = value.type === "Concat" ? value.parts.at(-1) : value;
  const compute = (lastPrinted?.type === "Modifier" ? context.at({ lastPrinted }) : context).expression(
    value,
  );
  return (frame) => {
    frame.run.print(toBytes(compute(frame), frame.php));
    return NEXT;
  };
}

/** Gives the bytes themselves for text, and nothing for a statement that does nothing where it stands. */
export function compileStatement(node: ast.Statement, context: Context): Step | Bytes | undefined {
  const isSpliced = context.semantics.inheritance === "spliced";
  switch (node.type) {
    case "Text":
      return compileText(node, context);
    case "Print":
      return compilePrint(node, context);
    case "Comment":
    case "Extends":
    case "UseBlocks":
    case "ImportMacros":
      return undefined;
    // What these mean is already in the text within them, or among the implicit filters.
    case "Verbatim":
    case "Strip":
    case "AutoEscape":
    case "ValueFilter":
    case "NoCache":
      return context.group(node.body);
    case "If":
      return compileIf(node, context);
    case "Switch":
      return compileSwitch(node, context);
    case "Foreach":
      return compileForeach(node, context);
    case "Section":
      return compileSection(node, context);
    case "For":
      return compileFor(node, context);
    case "While":
      return compileWhile(node, context);
    case "Jump": {
      const jump = jumpOut(node.kind === "break" ? BREAK : CONTINUE, node.levels - 1);
      return () => jump;
    }
    case "Assign":
      return compileAssign(node, context);
    case "Unset":
      return compileUnset(node, context);
    case "Evaluate": {
      const compute = context.expression(node.expression);
      return (frame) => {
        compute(frame);
        return NEXT;
      };
    }
    case "Capture":
      return compileCapture(node, context);
    case "Filter":
      return compileFilterBlock(node, context);
    case "Include":
      return compileInclude(node, context);
    case "Block":
      return isSpliced ? compileSplicedBlock(node, context) : compileExecutedBlock(node, context);
    case "Inherited":
      return isSpliced ? compileSplicedParent(context) : compileExecutedInherited(node);
    case "PasteBlock":
      return compilePaste(node, context);
    case "Macro":
      return compileMacro(node, context);
    case "MacroCall":
      return compileMacroCall(node, context);
    case "Cycle":
      return compileCycle(node, context);
    case "PhpCode":
      return compilePhpCode(node, context);
    case "Tag":
      return compileTag(node, context);
  }
}
