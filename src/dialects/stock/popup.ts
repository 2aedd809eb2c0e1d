import type { Bytes } from "../../php/bytes.ts";
import { toBool, toBytes } from "../../php/convert.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import type { Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "./attributes.ts";
import type { Conventions } from "./conventions.ts";

const words = (list: string): string[] => list.split(" ");

// The commands of the overLib script, by how their value is written.
const PHRASES = words("caption closetext status");
const STRINGS = words(
  "function inarray fgcolor bgcolor textcolor capcolor closecolor textfont captionfont closefont " +
    "fgbackground bgbackground caparray capicon background frame",
);
const NUMBERS = words(
  "textsize captionsize closesize width height border offsetx offsety snapx snapy fixx fixy padx pady timeout delay",
);
const SWITCHES = words(
  "sticky left right center above below noclose autostatus autostatuscap fullhtml hauto vauto " +
    "mouseoff followmouse closeclick",
);

const escapeQuotes = (text: Bytes): Bytes => text.replaceAll("'", "\\'");

function command(name: Bytes, value: Value, php: PhpRuntime): Bytes {
  const keyword = `,${name.toUpperCase()}`;
  if (SWITCHES.includes(name)) return toBool(value) ? keyword : "";
  const text = toBytes(value, php);
  if (NUMBERS.includes(name)) return `${keyword},${text}`;
  if (STRINGS.includes(name)) return `${keyword},'${text}'`;
  if (PHRASES.includes(name)) return `${keyword},'${escapeQuotes(text)}'`;
  php.warn(`popup: unknown parameter ${name}`);
  return "";
}

interface PopupRules {
  /** The attributes that become commands, in order. */
  readonly commands: (attributes: Attributes) => (readonly [name: Bytes, value: Value])[];
  /** Whether `onmouseout` closes a popup that another event opened. */
  readonly alwaysCloses: boolean;
}

export function popup({ complain }: Conventions, rules: PopupRules): FunctionPlugin {
  return (values, { php }) => {
    const attributes = new Attributes(values, php);
    const text = attributes.text("text") ?? "";
    const trigger = attributes.filledText("trigger") ?? "onmouseover";
    const commands = rules.commands(attributes);
    const script = commands.map(([name, value]) => command(name, value, php)).join("");
    if (!toBool(text) && !attributes.flag("function") && !commands.some(([name]) => name === "inarray")) {
      return complain("popup: attribute 'text' or 'inarray' or 'function' required", php);
    }
    const closer = rules.alwaysCloses || trigger === "onmouseover" ? ' onmouseout="nd();"' : "";
    return `${trigger}="return overlib('${escapeQuotes(text).replace(/[\r\n]/g, "\\r")}'${script});"${closer}`;
  };
}

export function popupInit({ complain }: Conventions): FunctionPlugin {
  return (values, { php }) => {
    const attributes = new Attributes(values, php);
    const source = attributes.filledText("src");
    if (source === undefined) return complain("popup_init: missing src parameter", php);
    const layer = attributes.filledText("zindex") ?? "1000";
    return (
      `<div id="overDiv" style="position:absolute; visibility:hidden; z-index:${layer};"></div>\n` +
      `<script type="text/javascript" language="JavaScript" src="${source}"></script>\n`
    );
  };
}
