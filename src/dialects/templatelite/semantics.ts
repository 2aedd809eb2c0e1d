import { CLASSIC_RESERVED_NAMES, CLASSIC_SECTIONS, type Semantics } from "../semantics.ts";

export const semantics: Semantics = {
  variables: {
    warnsOfUndefined: false,
    guardedIn: [],
    guardingModifiers: [],
    canForceVerify: false,
    wrapsScalarOnKeyedWrite: false,
    captureClearsTargets: true,
    evalSharesVariables: true,
    undefinedConstant: "warning",
  },
  reserved: {
    names: CLASSIC_RESERVED_NAMES,
    bootstrapNames: ["request"],
    unknown: "null",
    template: "latest",
    version:
      "V2.10 Template Lite 4 January 2007  (c) 2005-2007 Mark Dickenson. All rights reserved. Released LGPL.",
  },
  include: {
    prefix: "\n",
    missing: "fails",
    relativePaths: false,
    slashIsRoot: true,
    fileResource: true,
    sourceResources: false,
    configScope: "page",
  },
  loops: { scope: "page" },
  foreach: {
    scalars: "once",
    objects: "properties",
    emptyIteratorSkipsElse: false,
    restoresVariables: false,
    properties: [],
    repairedProperties: ["iteration"],
    derivesProperties: false,
    countsAtEndOfBody: false,
  },
  section: CLASSIC_SECTIONS,
  switch: { subjectAsString: false, joinsRepeatedCases: false, printsPreamble: true },
  plugins: {
    arrayMapping: "whole",
    modifiersTakeReferences: false,
    unknownModifier: "warns",
    unknownFunction: "failsEarly",
    callPrefers: "php",
    blockAttributes: "before",
  },
  defaultModifiers: { appliesTo: "terms", optOut: "templatelite" },
};
