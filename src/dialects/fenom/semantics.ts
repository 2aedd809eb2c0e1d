import { REQUEST_GROUPS, type Semantics } from "../semantics.ts";

export const semantics: Semantics = {
  variables: {
    warnsOfUndefined: true,
    guardedIn: ["foreach", "ternary", "request"],
    guardingModifiers: [],
    canForceVerify: true,
    wrapsScalarOnKeyedWrite: false,
    captureClearsTargets: false,
    evalSharesVariables: false,
    undefinedConstant: "empty",
    bootstrap: "forceVerify",
  },
  reserved: {
    names: [...REQUEST_GROUPS, "request", "files", "globals", "const", "template", "tpl", "block", "version"],
    bootstrapNames: ["config", "capture"],
    unknown: "fails",
    template: "path",
    version: "3.0",
  },
  include: {
    prefix: "",
    missing: "failsEarly",
    relativePaths: false,
    slashIsRoot: true,
    fileResource: false,
    sourceResources: false,
    configScope: "page",
  },
  loops: { scope: "file" },
  foreach: {
    scalars: "never",
    objects: "never",
    emptyIteratorSkipsElse: true,
    restoresVariables: false,
    properties: ["index", "first", "last"],
    derivesProperties: false,
    countsAtEndOfBody: true,
  },
  switch: { subjectAsString: true, joinsRepeatedCases: true, printsPreamble: false },
  plugins: {
    modifiersTakeReferences: true,
    unknownModifier: "fails",
    unknownFunction: "failsEarly",
    callPrefers: "modifier",
    blockAttributes: "after",
  },
  // The `escape` modifier is fatal on null, so it cannot stand in.
  autoEscape: { flags: "ENT_COMPAT", coversTags: true },
  inheritance: "spliced",
  macros: "isolated",
};
