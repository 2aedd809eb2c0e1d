import { refuseAsTooLarge } from "../../analysis/bulk.ts";
import type { Branch, Case, DialectName, Statement, Template } from "../../ast/index.ts";
import { DEFAULT_LIMITS, limitExceeded } from "../../diagnostics/limits.ts";
import { fail } from "../../diagnostics/template-error.ts";
import { LimitError } from "../../php/runtime.ts";
import { type SourceTag, isBody, segmentsOf } from "../../print/structure.ts";
import { CODE_ELEMENTS } from "../html/elements.ts";
import {
  AT_START,
  type Reading,
  type Readings,
  areInFlow,
  given,
  isAmong,
  merged,
} from "../html/readings.ts";
import {
  type Edge,
  type Script,
  type Step,
  type TemplateTag,
  UNLINKED,
  follow,
  isLoop,
  junction,
  repeat,
} from "./steps.ts";
import { Swallowing, isBlank } from "./swallowing.ts";
import { type Setting, TextSteps } from "./text-steps.ts";

/** A template as the steps that print its page, in the order of the source. */
export interface Outline {
  readonly steps: readonly Step[];
  readonly scripts: readonly Script[];
}

export interface OutlineOptions {
  /** All the dialects that the template may be in, its own first. */
  readonly dialects: readonly DialectName[];
  readonly leftDelimiter: string;
  readonly usesLineFeeds: boolean;
}

type Use = Setting["use"];

/** By the memory that each takes until the file is written. */
const STEPS_FOR_AN_OUTLINE_STEP = 2;

const SILENT = new Set(["Comment", "Assign", "Evaluate", "Unset", "Strip", "Verbatim", "ImportMacros"]);

function printsNothing(node: Statement): boolean {
  if (node.type === "Include" || node.type === "MacroCall") return node.assignTo !== undefined;
  if (node.type !== "Tag") return SILENT.has(node.type);
  const assigns = node.attributes.some(({ name }) => name === "assign");
  return node.name === "config_load" || (node.name === "math" && assigns);
}

function isUnclosedPhp(node: Statement | undefined): boolean {
  return node?.type === "PhpCode" && node.closeTag?.start === node.closeTag?.end;
}

/** What a block does with the text in it, if that is more than to print it. */
function useWithin(node: Statement, dialect: DialectName): Use | undefined {
  if (node.type === "Verbatim") return "literal";
  if (node.type === "Capture") return "captured";
  if (node.type === "Tag") return node.name === "strip" && dialect === "templatelite" ? "trimmed" : "passed";
  // Fenom's manual and its engine disagree on what `{strip}` does.
  return node.type === "Filter" || (node.type === "Strip" && dialect === "fenom") ? "passed" : undefined;
}

/** A block's first tag, first body and last tag. An unpaired `{strip}` has an empty body, but is no block. */
function blockTagsOf(node: Statement): [SourceTag, readonly Statement[], SourceTag] | undefined {
  if (node.type === "Print") return undefined;
  const segments = segmentsOf(node);
  const [open, body, close] = [segments[0], segments[1], segments.at(-1)];
  if (!open || isBody(open) || !body || !isBody(body) || !close || isBody(close)) return undefined;
  return open.range || body.length > 0 ? [open, body, close] : undefined;
}

class Outliner {
  readonly steps: Step[] = [];
  readonly text: TextSteps;
  readonly #template: Template;
  readonly #options: OutlineOptions;
  readonly #swallowing: Swallowing;
  /** Template Lite starts each file's output with a line break of its own. */
  readonly #fileStart: Edge;
  /** The steps that may run last before the next one. */
  #tails: readonly Step[] = [];
  readonly #jumps: Step[] = [];
  readonly #macros: [first: number, end: number][] = [];
  #callsMacroInExactText = false;

  constructor(template: Template, options: OutlineOptions) {
    this.#template = template;
    this.#options = options;
    this.#swallowing = new Swallowing(template, options.dialects);
    this.#fileStart = options.dialects.every((dialect) => dialect === "templatelite") ? "space" : "ink";
    this.text = new TextSteps(template.source, this.#swallowing, (step) => this.#add(step));
  }

  file(): void {
    const { body, source } = this.#template;
    let setting: Setting = { use: "printed" };
    this.#add(junction("entry", 0, this.#fileStart));
    for (const node of body) {
      this.#statement(node, setting);
      // Outside its blocks, a child template prints nothing.
      if (node.type === "Extends") setting = { use: "dropped" };
    }
    if (!isBlank(source.slice(-1)) && !isUnclosedPhp(body.at(-1)))
      this.text.finish(setting, this.#options.usesLineFeeds);
    this.#add(junction("exit", source.length, "ink"));
    if (this.#callsMacroInExactText) for (const [first, end] of this.#macros) this.#fix(first, end);
  }

  #add(step: Step): void {
    this.#tails = follow(this.#tails, step);
    const { steps: limit } = DEFAULT_LIMITS;
    if (this.steps.push(step) * STEPS_FOR_AN_OUTLINE_STEP > limit)
      fail(limitExceeded, { ...this.#template, range: step }, "steps", limit);
  }

  #fix(first: number, end: number): void {
    for (const step of this.steps.slice(first, end)) if (step.kind === "gap") step.isFixed = true;
  }

  #tag({ role, owner, range }: SourceTag, first: Edge, last: Edge = first): void {
    // Fenom's `:escape` and its kin wrap a block in one that has no tags.
    if (!range) return;
    const { start, end } = range;
    const { mode, until, name } = this.text.readings[0].state;
    const tag: TemplateTag = {
      kind: "tag",
      start,
      end,
      before: UNLINKED,
      after: UNLINKED,
      first,
      last,
      role,
      owner,
      quote: mode === "value" ? until : "",
      isInCode: mode === "raw" && CODE_ELEMENTS.has(name),
      isAmongAttributes: mode === "tag",
      isFixed: false,
    };
    this.#add(tag);
    this.#swallowing.passTag(
      tag,
      this.#template.source.slice(start + this.#options.leftDelimiter.length, end),
    );
  }

  #body(body: readonly Statement[], use: Use): void {
    const setting = { use };
    for (const node of body) this.#statement(node, setting);
  }

  #statement(node: Statement, setting: Setting): void {
    if (node.type === "Text") return this.text.read(node, setting);
    const { use } = setting;
    const tags = blockTagsOf(node);
    if (!tags) return this.#single(node, use);
    const [open, body, close] = tags;
    if (node.type === "If") this.#choice(node.branches, undefined, close, use);
    else if (node.type === "Switch") this.#choice(node.cases, [open, body], close, use);
    else if (isLoop(node))
      this.#loop(open, body, "otherwise" in node ? node.otherwise : undefined, close, use);
    else this.#wrapper(node, open, body, close, use);
  }

  #single(node: Statement, use: Use): void {
    const edge = printsNothing(node) || use === "dropped" ? "nothing" : "ink";
    const startsFile = node.type === "Include" && edge === "ink" && use !== "trimmed";
    this.#tag({ role: "single", owner: node, range: node.range }, startsFile ? this.#fileStart : edge, edge);
    if (node.type === "Jump") this.#jumps.push(...this.#tails);
    if (node.type === "MacroCall") {
      this.#callsMacroInExactText ||=
        !areInFlow(this.text.readings) || use !== "printed" || edge === "nothing";
    }
  }

  #choice(
    branches: readonly (Branch | Case)[],
    head: readonly [SourceTag, readonly Statement[]] | undefined,
    close: SourceTag,
    use: Use,
  ): void {
    if (head) {
      this.#tag(head[0], "nothing");
      // Fenom prints nothing before the first case.
      this.#body(head[1], use === "printed" && this.#template.dialect === "fenom" ? "dropped" : use);
    }
    let fork = this.#tails;
    const ends: Step[] = [];
    const readings: Reading[] = [];
    let untaken: Readings = this.text.readings;
    for (const branch of branches) {
      const test = branch.type === "Branch" ? branch.test : undefined;
      this.#tails = fork;
      this.#add(junction("junction", 0, "nothing"));
      fork = this.#tails;
      this.text.readings = test ? given(untaken, test, true) : untaken;
      if (test) untaken = given(untaken, test, false);
      const role = head || branch !== branches[0] ? "divider" : "open";
      this.#tag({ role, owner: branch, range: branch.openTag }, "nothing");
      this.#body(branch.body, use);
      ends.push(...this.#tails);
      readings.push(...this.text.readings);
    }
    const isTotal = branches.some((branch) => (branch.type === "Case" ? branch.isDefault : !branch.test));
    this.#tails = isTotal ? ends : [...ends, ...fork];
    this.text.readings = merged(isTotal ? readings : [...readings, ...untaken]);
    this.#tag(close, "nothing");
  }

  #loop(
    open: SourceTag,
    body: readonly Statement[],
    otherwise: Branch | undefined,
    close: SourceTag,
    use: Use,
  ): void {
    this.#tag(open, "nothing");
    const [fork, entering, jumps] = [this.#tails, this.text.readings, this.#jumps.length];
    const again = junction("junction", 0, "nothing");
    const first = this.steps.length;
    this.#add(again);
    this.#body(body, use);
    const [ends, leaving] = [[...this.#tails, ...this.#jumps.slice(jumps)], this.text.readings];
    repeat(ends, again);
    // The second pass would start where the body was not read from.
    if (!leaving.every((reading) => isAmong(reading, entering))) this.#fix(first, this.steps.length);
    [this.#tails, this.text.readings] = [fork, entering];
    if (otherwise) {
      this.#tag({ role: "divider", owner: otherwise, range: otherwise.openTag }, "nothing");
      this.#body(otherwise.body, use);
    }
    this.#tails = [...ends, ...this.#tails];
    this.text.readings = merged([...leaving, ...this.text.readings]);
    this.#tag(close, "nothing");
  }

  #wrapper(node: Statement, open: SourceTag, body: readonly Statement[], close: SourceTag, outer: Use): void {
    const own = useWithin(node, this.#template.dialect);
    const isElsewhere = node.type === "Macro" || (node.type === "Block" && outer === "dropped");
    const inherited = isElsewhere && (outer === "dropped" || outer === "trimmed") ? "printed" : outer;
    const isLeftAlone = inherited === "captured" || (inherited === "passed" && own !== "captured");
    const use = isLeftAlone ? inherited : (own ?? inherited);
    if (isElsewhere || node.type === "Capture") return this.#detached(open, body, close, use);
    const edge = own === "passed" || own === "trimmed" || node.type === "Block" ? "ink" : "nothing";
    const inner = own === "trimmed" ? "space" : edge;
    this.#tag(open, edge, inner);
    this.#body(body, use);
    this.#tag(close, inner, edge);
  }

  /** A body that is printed somewhere else, if at all. */
  #detached(open: SourceTag, body: readonly Statement[], close: SourceTag, use: Use): void {
    this.#tag(open, "nothing");
    const [tails, readings, first] = [this.#tails, this.text.readings, this.steps.length];
    [this.#tails, this.text.readings] = [[], AT_START];
    this.#add(junction("entry", 0, "ink"));
    this.#body(body, use);
    this.#add(junction("exit", 0, "ink"));
    if (open.owner.type === "Macro") this.#macros.push([first, this.steps.length]);
    [this.#tails, this.text.readings] = [tails, readings];
    this.#tag(close, "nothing");
  }
}

export function outline(template: Template, options: OutlineOptions): Outline {
  const outliner = new Outliner(template, options);
  try {
    outliner.file();
  } catch (error) {
    // The HTML scanner does not know the file that it reads.
    if (error instanceof LimitError) refuseAsTooLarge(template);
    throw error;
  }
  return { steps: outliner.steps, scripts: outliner.text.scripts };
}
