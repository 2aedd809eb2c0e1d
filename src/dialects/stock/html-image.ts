import { toBytes } from "../../php/convert.ts";
import { UnsupportedError } from "../../php/runtime.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "./attributes.ts";
import { type Conventions, type extraHtml, htmlAttribute } from "./conventions.ts";

/** Smarty opens the image only to learn a size that the tag leaves out. */
export function htmlImage(conventions: Conventions, others: typeof extraHtml): FunctionPlugin {
  return (values, { php }) => {
    const attributes = new Attributes(values, php);
    const file = attributes.filledText("file");
    const [width, height, dpi] = ["width", "height", "dpi"].map((name) => attributes.value(name) ?? null);
    if (file === undefined || width === null || height === null || dpi !== null)
      throw new UnsupportedError("{html_image} needs image files.");

    const link = attributes.allOf("link", "href").at(-1);
    const source = (attributes.text("path_prefix") ?? "") + file;
    const alt = htmlAttribute("alt", attributes.value("alt") ?? "", conventions, php) || ' alt=""';
    const size = ` width="${attributes.text("width")}" height="${attributes.text("height")}"`;
    attributes.value("basedir");
    const image = `<img src="${source}"${alt}${size}${others(attributes, conventions)} />`;
    return link === undefined ? image : `<a href="${toBytes(link, php)}">${image}</a>`;
  };
}
