import { bytesToText } from "../php/bytes.ts";
import type { RendererOptions } from "./options.ts";
import type { Files, Sample } from "./sample.ts";
import { Site } from "./site.ts";

export interface RenderOptions extends RendererOptions, Sample {
  /** The template's own name from the template root, for errors and relative includes. */
  readonly name?: string;
  /** The templates and config files that it may load. */
  readonly files?: Files;
}

/**
 * Renders a template as its engine would, without PHP. Throws a `TemplateError` where the engine would fail.
 * A byte of the output that is not part of valid UTF-8 comes back as the lone surrogate U+DC00 + byte.
 */
export function render(source: string | Uint8Array, options: RenderOptions): string {
  const { name = "template.tpl", files, data, request, constants, config, calls, ...siteOptions } = options;
  const site = new Site({ ...files, [name]: source }, siteOptions);
  return bytesToText(site.render(name, { data, request, constants, config, calls }).output);
}
