/**
 * What a dialect's constructs do when they run. The renderer reads this and never the dialect's name, and
 * codemods compare the source's with the target's to learn what the target lacks.
 */
export interface Semantics {
  readonly variables: VariableRules;
  readonly reserved: ReservedRules;
  readonly include: IncludeRules;
  readonly loops: LoopRules;
  readonly foreach: ForeachRules;
  readonly section?: SectionRules;
  readonly switch?: SwitchRules;
  readonly plugins: PluginRules;
  readonly defaultModifiers?: DefaultModifierRules;
  readonly autoEscape?: AutoEscapeRules;
  /**
   * `spliced`: blocks are put together before anything runs, and a child's other tags never run.
   * `executed`: a child runs first with its output thrown away, and offers the blocks that it reaches.
   */
  readonly inheritance?: "spliced" | "executed";
  /**
   * `isolated`: a macro sees its parameters alone, needs them all, and must be defined before it is called.
   * `nested`: it sees its caller's variables and any attribute, and is looked up when it is called.
   * Neither leaks an assignment.
   */
  readonly macros?: "isolated" | "nested";
  /** `is not even` and `is not div by` give the remainder itself, and not a boolean. */
  readonly negatedTestsGiveRemainder?: true;
}

export interface VariableRules {
  /** Reading what is not there always gives null. PHP 8 logs a warning too. */
  readonly warnsOfUndefined: boolean;
  /** Where a variable is read as by `isset()`, besides `IsSet`, `IsEmpty` and `Fallback`. */
  readonly guardedIn: readonly ("foreach" | "section" | "ternary" | "request")[];
  /** Modifiers whose input and arguments are read as by `isset()`. */
  readonly guardingModifiers: readonly string[];
  /** The `forceVerify` option guards every read. */
  readonly canForceVerify: boolean;
  /** `$a[] = 1` first turns a scalar `$a` into a list of itself. Otherwise PHP's rule holds, and it fails. */
  readonly wrapsScalarOnKeyedWrite: boolean;
  /** A capture's targets are null while its body runs. */
  readonly captureClearsTargets: boolean;
  /** What `{eval}` assigns is visible afterwards. */
  readonly evalSharesVariables: boolean;
  /** Variables that the engine copies from `$_SERVER` before the application assigns its own. */
  readonly fromServer?: readonly string[];
  readonly undefinedConstant: "null" | "warning" | "name" | "empty";
  /** What the migration's bootstrap does about undefined variables when this dialect is the target. */
  readonly bootstrap?: "forceVerify" | "mutesWarnings";
}

export interface ReservedRules {
  /** The `Reserved` names that the engine has. */
  readonly names: readonly string[];
  /** Further names that the migration's bootstrap adds when this dialect is the target. */
  readonly bootstrapNames: readonly string[];
  readonly unknown: "null" | "fails";
  /** `latest` is the path of the file that started last, even when it has ended. */
  readonly template: "path" | "basename" | "latest";
  readonly version: string;
}

/** In every dialect an included file sees its caller's variables, and its own assignments are undone. */
export interface IncludeRules {
  /** Printed before each included file. */
  readonly prefix: string;
  /** With `failsEarly`, a literal name that does not exist fails the file even in a branch that never runs. */
  readonly missing: "warns" | "fails" | "failsEarly";
  /** `./` and `../` start at the including file, and not at the template root. */
  readonly relativePaths: boolean;
  /** A name that starts with `/` is read from the template root, and not from the disk's. */
  readonly slashIsRoot: boolean;
  /** A `file:` before the name is allowed, and means nothing. */
  readonly fileResource: boolean;
  /** After `string:` or `eval:` comes the template's source. */
  readonly sourceResources: boolean;
  /** `page`: one set of config values. `file`: a file gets its caller's, and what it loads is undone. */
  readonly configScope: "page" | "file";
}

export interface LoopRules {
  /**
   * `page`: all files share one record for each loop name, so an inner loop of the same name upsets the outer.
   * `file`: records are scoped like variables, and hold only the properties that the looping file reads.
   */
  readonly scope: "page" | "file";
}

export interface ForeachRules {
  /** Null never loops. Any other scalar, even `false` or `""`, may count as a list of itself. */
  readonly scalars: "once" | "never";
  /** An object that is not `Traversable`. */
  readonly objects: "properties" | "never";
  /** An iterator that yields nothing, such as `3..1`, runs neither the body nor `{foreachelse}`. */
  readonly emptyIteratorSkipsElse: boolean;
  /** The item and key get their old values back afterwards, if they had any. Otherwise they keep the last. */
  readonly restoresVariables: boolean;
  /** The properties that can be read, by the loop's name, by its item, or of the innermost loop. */
  readonly properties: readonly string[];
  /** Further properties that the engine's forks have: see the `repaired` option. */
  readonly repairedProperties?: readonly string[];
  /** `first` and `last` are worked out from the counters, so both are true of a loop that never ran. */
  readonly derivesProperties: boolean;
  /** `index` and `first` move on at the end of the body, which `{continue}` skips. */
  readonly countsAtEndOfBody: boolean;
}

export interface SectionRules {
  readonly properties: readonly string[];
  /**
   * `total` is compared by `===`. It is a float where the engine has to divide by the step at run time, and
   * then `last` is never true and `{sectionelse}` never runs.
   */
  readonly comparesTotalStrictly: boolean;
}

export interface SwitchRules {
  /** The subject is made a string before it is compared by `==`. */
  readonly subjectAsString: boolean;
  /** Every case that lists the matching value runs, and not the first alone. */
  readonly joinsRepeatedCases: boolean;
  readonly printsPreamble: boolean;
}

export interface PluginRules {
  /**
   * What a `Modifier` with `mapsArrays` does to an array. `each` applies it to every element. `whole` replaces
   * every element by the result for the whole array.
   */
  readonly arrayMapping?: "each" | "whole";
  /** A function such as `array_pop` changes its variable when it is written as a modifier, too. */
  readonly modifiersTakeReferences: boolean;
  /** With `warns`, the value is null if nothing follows it in a printing tag; elsewhere the file fails. */
  readonly unknownModifier: "fails" | "warns";
  /** When a call of a function that does not exist fails. */
  readonly unknownFunction: "failsEarly" | "fails";
  /** Which wins where `name()` is both a modifier and a function of PHP. */
  readonly callPrefers: "modifier" | "php";
  /** Whether a block plugin's attributes are evaluated before or after its body. */
  readonly blockAttributes: "before" | "after";
}

export interface DefaultModifierRules {
  /**
   * `printed`: each printed value, after its own modifiers.
   * `variables`: each variable in any tag, modifier arguments included, before its own modifiers.
   * `terms`: each variable, config value and quoted string in any tag, but not modifier arguments, before its own.
   */
  readonly appliesTo: "printed" | "variables" | "terms";
  /** The modifier that does nothing but turn them off, as in `|smarty:nodefaults`. */
  readonly optOut?: string;
}

/** Auto-escaping is `htmlspecialchars` for UTF-8, after all modifiers. It escapes `|escape` a second time. */
export interface AutoEscapeRules {
  readonly flags: "ENT_QUOTES" | "ENT_COMPAT";
  /** The stock modifier that does exactly the same, if there is one. */
  readonly modifier?: string;
  /** What a plugin's tag prints is escaped too, and the values within a block plugin are not. */
  readonly coversTags: boolean;
}

export const REQUEST_GROUPS = ["get", "post", "cookie", "session", "server", "env"] as const;

/** The reserved names that Template Lite and every Smarty have. */
export const CLASSIC_RESERVED_NAMES: readonly string[] = [
  ...REQUEST_GROUPS,
  ...["config", "capture", "const", "section", "foreach", "now", "template", "version", "ldelim", "rdelim"],
];

/** What every dialect with sections can tell of one. */
export const SECTION_PROPERTIES: readonly string[] = [
  ...["index", "index_prev", "index_next", "iteration", "rownum"],
  ...["first", "last", "loop", "total"],
];

/** Template Lite copied its sections from Smarty 2. */
export const CLASSIC_SECTIONS: SectionRules = {
  properties: [...SECTION_PROPERTIES, "show", "name", "start", "step", "max"],
  comparesTotalStrictly: false,
};
