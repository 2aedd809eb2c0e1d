import { CLASSIC_RESERVED_NAMES, CLASSIC_SECTIONS, type Semantics } from "../semantics.ts";

export const semantics: Semantics = {
  variables: {
    warnsOfUndefined: false,
    guardedIn: [],
    guardingModifiers: [],
    canForceVerify: false,
    wrapsScalarOnKeyedWrite: true,
    captureClearsTargets: false,
    evalSharesVariables: true,
    undefinedConstant: "name",
  },
  reserved: {
    names: [...CLASSIC_RESERVED_NAMES, "request"],
    bootstrapNames: [],
    unknown: "fails",
    template: "path",
    version: "2.6.33",
  },
  include: {
    prefix: "",
    missing: "warns",
    relativePaths: false,
    slashIsRoot: false,
    fileResource: true,
    sourceResources: false,
    configScope: "file",
  },
  loops: { scope: "page" },
  foreach: {
    scalars: "once",
    objects: "properties",
    emptyIteratorSkipsElse: false,
    restoresVariables: false,
    properties: ["index", "iteration", "first", "last", "total", "show"],
    derivesProperties: true,
    countsAtEndOfBody: false,
  },
  section: CLASSIC_SECTIONS,
  plugins: {
    arrayMapping: "each",
    unknownModifier: "fails",
    unknownFunction: "fails",
    callPrefers: "php",
    blockAttributes: "before",
  },
  defaultModifiers: { appliesTo: "variables", optOut: "smarty" },
};
