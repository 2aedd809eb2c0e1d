import { toBytes } from "../../php/convert.ts";
import { join } from "../../php/text.ts";
import type { BlockPlugin } from "../plugin.ts";
import { Attributes } from "../stock/attributes.ts";
import { assignTo } from "../stock/conventions.ts";
import { BYTE_TYPESETTING, readLayout, splitParagraphs } from "../stock/textformat.ts";

/** Blanks before a CR stay, since the engine's pattern takes only LF for the end of a line. */
const strip: BlockPlugin = (_attributes, content) =>
  content.replace(/(?<![^\n])[ \t]+|(?<![ \t])[ \t]+(?![^\n])|[\r\n]+/g, "");

const textformat: BlockPlugin = (values, content, host) => {
  // The engine takes an empty body for the opening call, whose result it then prints.
  if (content === "") return true;
  const attributes = new Attributes(values, host.php);
  const { format, paragraphBreak } = readLayout(attributes, BYTE_TYPESETTING, host);
  const paragraphs = splitParagraphs(content).filter((paragraph) => paragraph !== "");
  const text = paragraphs.length > 0 ? join([...paragraphs.map(format), ""], paragraphBreak, host.php) : null;
  const target = attributes.text("assign") ?? "";
  if (target === "") host.echo(toBytes(text, host.php));
  else assignTo(target, text, host);
  return null;
};

export const blocks = new Map(Object.entries({ strip, textformat }));
