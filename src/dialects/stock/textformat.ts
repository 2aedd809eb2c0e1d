import type { Bytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import { join } from "../../php/text.ts";
import type { Value } from "../../php/value.ts";
import type { BlockPlugin, ModifierPlugin, PluginHost } from "../plugin.ts";
import { Attributes } from "./attributes.ts";
import { assignOrPrint, type Conventions } from "./conventions.ts";
import { call, callForText } from "./php-calls.ts";
import { indentLines, strip } from "./text-modifiers.ts";

export const wordwrap: ModifierPlugin = (
  [input = null, width = 80, lineBreak = "\n", cuts = false],
  { php },
) => call(php, "wordwrap", input, width, lineBreak, cuts);

/** How the engine treats text. */
interface Typesetting {
  /** Makes one space of each run of white space. */
  readonly squeeze: ModifierPlugin;
  readonly wrap: ModifierPlugin;
  /** Paragraphs that pass untouched. */
  readonly isBlank: (paragraph: Bytes) => boolean;
}

export const BYTE_TYPESETTING: Typesetting = {
  squeeze: strip(""),
  wrap: wordwrap,
  isBlank: (paragraph) => paragraph === "",
};

export const splitParagraphs = (content: Bytes): Bytes[] => content.split(/[\r\n]{2}/);

interface Layout {
  readonly paragraphBreak: Bytes;
  readonly format: (paragraph: Bytes) => Bytes;
}

function margin(width: number, filler: Value, php: PhpRuntime): Bytes {
  return width > 0 ? callForText(php, "str_repeat", filler, width) : "";
}

export function readLayout(attributes: Attributes, typesetting: Typesetting, host: PluginHost): Layout {
  const { php } = host;
  const indent = attributes.integer("indent") ?? 0;
  const firstIndent = attributes.integer("indent_first") ?? 0;
  const filler = attributes.text("indent_char") ?? " ";
  const width = attributes.integer("wrap") ?? 80;
  const lineBreak = attributes.text("wrap_char") ?? "\n";
  const cuts = attributes.flag("wrap_cut") ?? false;
  const room = (attributes.text("style") === "email" ? 72 : width) - indent;
  return {
    paragraphBreak: lineBreak + lineBreak,
    format(paragraph) {
      php.spend("steps", 1 + Math.max(indent, firstIndent, 0));
      if (typesetting.isBlank(paragraph)) return paragraph;
      const words = toBytes(typesetting.squeeze([paragraph], host), php).replace(/^ | $/g, "");
      const lines = typesetting.wrap([margin(firstIndent, filler, php) + words, room, lineBreak, cuts], host);
      return toBytes(indent > 0 ? indentLines(lines, margin(indent, filler, php), php) : lines, php);
    },
  };
}

export function smartyTextformat({ complain }: Conventions, typesetting: Typesetting): BlockPlugin {
  return (values, content, host) => {
    const attributes = new Attributes(values, host.php);
    const { format, paragraphBreak } = readLayout(attributes, typesetting, host);
    const result = assignOrPrint(
      join(splitParagraphs(content).map(format), paragraphBreak, host.php),
      attributes,
      host,
    );
    for (const [name] of attributes.others()) complain(`textformat: unknown attribute '${name}'`, host.php);
    return result;
  };
}
