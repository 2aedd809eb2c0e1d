import { type Syntax, newlineRules } from "../syntax.ts";

export const syntax: Syntax = {
  reservedName: "templatelite",
  hasCustomDelimiters: true,
  autoLiteral: false,
  quotesHideDelimiters: false,
  newlineAtFileStart: "keeps",
  dropsFinalNewline: false,
  normalizesLineEnds: false,
  newlineAfterTag: newlineRules({
    keeps: "$ ldelim rdelim literal /literal",
    defers: "*",
    eatsThenDefers: "switch",
    eats: `if elseif else /if foreach foreachelse /foreach section sectionelse /section for /for while /while
      case /switch assign include insert config_load capture /capture php /php ?`,
  }),
  newlineAfterPlugin: { function: "eats", block: "eats" },
};
