import { CLASSIC_RESERVED_NAMES, SECTION_PROPERTIES, type Semantics } from "../semantics.ts";

export const semantics: Semantics = {
  variables: {
    warnsOfUndefined: true,
    guardedIn: ["section"],
    guardingModifiers: ["default"],
    canForceVerify: false,
    wrapsScalarOnKeyedWrite: true,
    captureClearsTargets: false,
    evalSharesVariables: false,
    undefinedConstant: "null",
    bootstrap: "mutesWarnings",
  },
  reserved: {
    names: [...CLASSIC_RESERVED_NAMES, "request", "current_dir"],
    bootstrapNames: [],
    unknown: "fails",
    template: "basename",
    version: "4.3.0",
  },
  include: {
    prefix: "",
    missing: "fails",
    relativePaths: true,
    slashIsRoot: false,
    fileResource: true,
    sourceResources: true,
    configScope: "file",
  },
  loops: { scope: "file" },
  foreach: {
    scalars: "once",
    objects: "properties",
    emptyIteratorSkipsElse: false,
    restoresVariables: true,
    properties: ["index", "iteration", "first", "last", "total", "show", "key"],
    derivesProperties: false,
    countsAtEndOfBody: false,
  },
  // `show` compiles, but is always null.
  section: { properties: SECTION_PROPERTIES, comparesTotalStrictly: true },
  plugins: {
    modifiersTakeReferences: true,
    unknownModifier: "fails",
    unknownFunction: "failsEarly",
    callPrefers: "php",
    blockAttributes: "after",
  },
  defaultModifiers: { appliesTo: "printed" },
  autoEscape: { flags: "ENT_QUOTES", modifier: "escape", coversTags: false },
  inheritance: "executed",
  macros: "nested",
};
