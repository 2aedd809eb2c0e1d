import { type Syntax, newlineRules } from "../syntax.ts";

export const syntax: Syntax = {
  reservedName: "smarty",
  hasCustomDelimiters: true,
  autoLiteral: true,
  quotesHideDelimiters: true,
  newlineAtFileStart: "eats",
  dropsFinalNewline: false,
  normalizesLineEnds: true,
  newlineAfterTag: newlineRules({
    keeps: "$ ldelim rdelim /while call function block /block",
    defers: "literal /literal strip /strip /function nocache /nocache setfilter /setfilter",
    eatsThenDefers: "*",
    eats: `= if elseif else /if foreach foreachelse /foreach section sectionelse /section for forelse /for while
      break continue assign append include eval capture /capture`,
  }),
  newlineAfterPlugin: { function: "keeps", block: "eats" },
};
