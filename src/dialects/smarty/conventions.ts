import { strictEquals } from "../../php/operators.ts";
import { toBytes } from "../../php/convert.ts";
import { ENT_COMPAT } from "../../php/html.ts";
import { type Conventions, warn } from "../stock/conventions.ts";
import { smartyTimestamp } from "../stock/dates.ts";
import { callForText } from "../stock/php-calls.ts";

export const conventions: Conventions = {
  complain: warn,
  same: strictEquals,
  escape: (value, php) =>
    callForText(php, "htmlspecialchars", toBytes(value, php), ENT_COMPAT, "UTF-8", false),
  arrayAttributes: "refused",
  timestamp: smartyTimestamp,
};
