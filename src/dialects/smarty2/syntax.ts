import { type Syntax, newlineRules } from "../syntax.ts";

export const syntax: Syntax = {
  reservedName: "smarty",
  hasCustomDelimiters: true,
  autoLiteral: false,
  quotesHideDelimiters: false,
  newlineAtFileStart: "keeps",
  dropsFinalNewline: true,
  normalizesLineEnds: false,
  newlineAfterTag: newlineRules({
    keeps: "$ ldelim rdelim literal /literal /strip include_php",
    eatsThenDefers: "*",
    eats: `if elseif else /if foreach foreachelse /foreach section sectionelse /section assign include
      capture /capture strip php /php`,
  }),
  newlineAfterPlugin: { function: "keeps", block: "eats" },
};
