import type { Template } from "../../ast/index.ts";
import type { Step } from "../state/frame.ts";
import { Compiler } from "./compiler.ts";
import type { Environment } from "./context.ts";
import { compileExecutedFile } from "./executed-inheritance.ts";
import { publishFunctions } from "./macros.ts";
import { compileSplicedFile } from "./spliced-inheritance.ts";

/** Throws where the real engine would fail to compile the file. */
export function compileFile(template: Template, environment: Environment): Step {
  const context = new Compiler(environment, { template });
  const { inheritance, macros } = context.semantics;
  if (inheritance === "spliced") return compileSplicedFile(context);
  const body = inheritance === "executed" ? compileExecutedFile(context) : context.body(template.body);
  if (macros !== "nested") return body;
  return (frame) => {
    publishFunctions(context.file, frame, environment);
    return body(frame);
  };
}
