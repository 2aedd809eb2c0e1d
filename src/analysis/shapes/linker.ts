import { binary, boolean, string } from "../../ast/build.ts";
import type * as ast from "../../ast/index.ts";
import { walk } from "../../ast/walk.ts";
import { candidatesOf, mark } from "./access.ts";
import { type FileChoice, fileChoices } from "./file-names.ts";
import { type Bindings, loopName } from "./scope.ts";
import type { Library, Survey } from "./survey.ts";
import type { Term } from "./term.ts";
import type { Trail } from "./trail.ts";

/** The tags by which a file takes part in others. */
interface Outline {
  readonly blocks: ast.Block[];
  readonly macros: Map<string, ast.Macro>;
  parent?: ast.Extends;
  includes: boolean;
}

/** A name that fits more files than this, such as `$page.".tpl"`, does not say which of them are meant. */
const MAX_FILE_CHOICES = 6;
const MAX_FILES_TRIED = 4 * MAX_FILE_CHOICES;
/** How often a file or a macro is followed within itself. Twice shows one level of a tree below the first. */
const MAX_REPEATS = 2;
const MAX_DEPTH = 24;

const outlines = new WeakMap<ast.Template, Outline>();

function outlineOf(template: ast.Template): Outline {
  const known = outlines.get(template);
  if (known) return known;
  const outline: Outline = { blocks: [], macros: new Map(), includes: false };
  walk(template, (node) => {
    if (node.type === "Block") outline.blocks.push(node);
    else if (node.type === "Macro") outline.macros.set(node.name, node);
    else if (node.type === "Extends") outline.parent ??= node;
    if (node.type === "Include" || node.type === "Extends") outline.includes = true;
    return node.type !== "Print";
  });
  outlines.set(template, outline);
  return outline;
}

const textOf = (name: ast.Expression): string =>
  name.type === "String" ? name.value : name.type === "BareWord" ? name.name : "";

/** Follows a survey into other files: includes, parents, blocks and macros. */
export class Linker {
  readonly borrowed: Survey["borrowed"][number][] = [];
  readonly #trail: Trail;
  readonly #library: Library;
  readonly #summaryOf: ((template: ast.Template) => Survey) | undefined;
  /** The files, blocks and macros that are being followed. */
  readonly #active: ast.Node[] = [];
  readonly #macroFiles = new Set<ast.Template>();
  /** The files whose blocks may fill those of the file being followed. */
  #heirs: ast.Template[] = [];

  constructor(trail: Trail, library: Library, summaryOf?: (template: ast.Template) => Survey) {
    this.#trail = trail;
    this.#library = library;
    this.#summaryOf = summaryOf;
  }

  enter(template: ast.Template): void {
    this.#macroFiles.add(template);
    this.#follow(template, template, () => {
      const { parent } = outlineOf(template);
      this.#trail.follow(parent ? template.body.filter(({ type }) => type !== "Block") : template.body);
      if (!parent) return;
      this.#heirs.push(template);
      this.#trail.at(parent);
      // Without its parent, a child prints its own blocks.
      if (this.#forEachFile(parent.file, (file) => this.enter(file)) === 0)
        this.#trail.follow(template.body.filter(({ type }) => type === "Block"));
    });
  }

  block(name: string): void {
    for (const template of new Set([...this.#heirs, this.#trail.template]))
      for (const block of outlineOf(template).blocks)
        if (textOf(block.name) === name && !this.#active.includes(block))
          this.#follow(template, block, () => this.#trail.follow(block.body));
  }

  place(block: ast.Block): void {
    this.block(textOf(block.name));
  }

  use({ type, file }: ast.UseBlocks | ast.ImportMacros): void {
    this.#forEachFile(file, (template) => {
      if (type === "UseBlocks") this.#heirs.push(template);
      else this.#macroFiles.add(template);
    });
  }

  include(node: ast.Include): void {
    const { scope } = this.#trail;
    const passed = this.#readAttributes(node.attributes);
    this.#forEachFile(node.file, (template) => {
      const [outer, heirs] = [scope.bindings, this.#heirs];
      if (!node.sharesVariables) scope.bindings = scope.copyBindings();
      for (const [name, term] of passed) scope.bind(name, term);
      this.#heirs = [];
      if (this.#isTooDeep(template)) this.#cut(passed, outer);
      else if (!this.#borrow(template)) this.enter(template);
      this.#heirs = heirs;
      if (!node.sharesVariables && !node.scope) scope.bindings = outer;
    });
  }

  /** Returns whether a macro of that name is known. */
  call(name: ast.Expression, attributes: readonly ast.Attribute[]): boolean {
    const template = [...this.#macroFiles].find((file) => outlineOf(file).macros.has(textOf(name)));
    const macro = template && outlineOf(template).macros.get(textOf(name));
    if (!macro) return false;
    const { scope, isInOwnCall } = this.#trail;
    const passed = this.#readAttributes(attributes);
    this.#trail.isInOwnCall ||= scope.own;
    const outer = scope.bindings;
    scope.bindings = scope.copyBindings();
    for (const { name, fallback } of macro.parameters)
      if (fallback) scope.bind(name, scope.resolve(fallback));
    for (const [name, term] of passed) scope.bind(name, term);
    if (this.#isTooDeep(macro)) this.#cut(passed, outer);
    else this.#follow(template, macro, () => this.#trail.follow(macro.body));
    scope.bindings = outer;
    this.#trail.isInOwnCall = isInOwnCall;
    return true;
  }

  #follow(template: ast.Template, node: ast.Node, work: () => void): void {
    if (this.#isTooDeep(node)) return;
    this.#active.push(node);
    this.#trail.within(template, work);
    this.#active.pop();
  }

  #isTooDeep(node: ast.Node): boolean {
    return (
      this.#active.length > MAX_DEPTH ||
      this.#active.filter((active) => active === node).length >= MAX_REPEATS
    );
  }

  /** Ends the data where the recursion is no longer followed: the lists that would lead deeper stay empty. */
  #cut(passed: ReadonlyMap<string, Term>, outer: Bindings): void {
    const changed = [...passed]
      .filter(([name, term]) => outer.get(name)?.term !== term)
      .map(([, term]) => term);
    const walked = outer.get(loopName("innermost"))?.term;
    const leads = changed.flatMap(candidatesOf).filter((shape) => shape.parent?.parent?.parent);
    for (const shape of leads.length === 0 && walked ? candidatesOf(walked) : leads)
      (shape.step === "element" ? shape.parent : shape)?.mark("innermost");
  }

  #readAttributes(attributes: readonly ast.Attribute[]): Map<string, Term> {
    return new Map(attributes.map(({ name = "", value }) => [name, this.#trail.read(value)]));
  }

  /** Takes over the survey of a file that reads nothing which has been assigned here, such as a page's header. */
  #borrow(template: ast.Template): boolean {
    const { scope, region } = this.#trail;
    if (!this.#summaryOf || outlineOf(template).macros.size > 0) return false;
    const survey = this.#summaryOf(template);
    const variables = survey.root.find("member", "data");
    if (survey.readsOuterLoop || [...scope.bindings.keys()].some((name) => variables?.find("member", name)))
      return false;
    scope.root.absorb(survey.root, (related) => related.under(scope.root));
    this.borrowed.push({ survey, region });
    return true;
  }

  /** Returns how many files there were. */
  #forEachFile(file: ast.Expression, visit: (template: ast.Template) => void): number {
    let count = 0;
    const trail = this.#trail;
    const term = trail.read(file);
    const { own } = trail.scope;
    mark(term, "text");
    for (const { name, values } of this.#likelyFiles(term)) {
      const template = this.#library.load(name, trail.template);
      if (!template) continue;
      count++;
      for (const [shape, value] of values) shape.fileNames.add(value);
      const test = values.reduce<Term>(
        (all, [shape, value]) => binary(all, "&&", binary(shape.term, "===", string(value))),
        boolean(true),
      );
      trail.scope.own = own;
      trail.where(test, true, () => {
        if (values.length > 0) trail.note(test);
        visit(template);
      });
    }
    return count;
  }

  #likelyFiles(term: Term): FileChoice[] {
    const { template: from, scope } = this.#trail;
    scope.root.budget.work();
    const firstChoices = (folder: string): FileChoice[] => {
      const found: FileChoice[] = [];
      for (const choice of fileChoices(term, this.#library.names, folder)) {
        if (choice.values.length === 0 || choice.name !== from.name) found.push(choice);
        if (found.length === MAX_FILES_TRIED) break;
      }
      return found;
    };
    const choices = firstChoices("");
    if (choices.length <= MAX_FILE_CHOICES) return choices;
    // Any file shows that the include works. One that includes nothing cannot lead back here.
    const folder = from.name.slice(0, from.name.lastIndexOf("/") + 1);
    const nearestFirst = [...firstChoices(folder), ...choices];
    const leaf = nearestFirst.slice(0, MAX_FILES_TRIED).find(({ name }) => {
      const template = this.#library.load(name, from);
      return template && !outlineOf(template).includes;
    });
    return leaf ? [leaf] : [];
  }
}
