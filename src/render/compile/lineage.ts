import type { Extends, Template } from "../../ast/index.ts";
import { findAll } from "../../ast/walk.ts";
import type { Step } from "../state/frame.ts";
import type { Context, Environment } from "./context.ts";

export function extendsTagOf(template: Template, environment: Environment): Extends | undefined {
  return environment.memo(extendsTagOf, template, () => findAll(template, "Extends"))[0];
}

/** Where missing files are opaque, a child without its parent prints a placeholder, and then its own blocks. */
export function withoutParent(tag: Extends, body: Step, context: Context): Step {
  const file = context.expression(tag.file);
  return (frame) => {
    frame.run.print(frame.run.placeholder("extends", [[0, file(frame)]]));
    return body(frame);
  };
}
