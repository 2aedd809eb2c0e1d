import { type Syntax, newlineRules } from "../syntax.ts";

export const syntax: Syntax = {
  reservedName: "",
  hasCustomDelimiters: false,
  autoLiteral: true,
  quotesHideDelimiters: true,
  newlineAtFileStart: "eats",
  dropsFinalNewline: false,
  normalizesLineEnds: false,
  newlineAfterTag: newlineRules({
    defers: `* block /block ignore /ignore escape /escape autoescape /autoescape strip /strip import
      extends use /macro`,
    eats: `$ if elseif else /if foreach foreachelse /foreach for forelse /for while /while switch case default
      /switch break continue set /set var /var add /add do unset raw include insert filter /filter macro
      parent paste cycle`,
  }),
  newlineAfterPlugin: { function: "eats", block: "eats" },
};
