import { existsSync, statSync } from "node:fs";
import { posix } from "node:path";
import { wrongCall } from "../diagnostics/catalogue/project.ts";
import type { Limits } from "../diagnostics/limits.ts";
import { readSample } from "../render/sample-file.ts";
import type { ScopedSample } from "../render/sample.ts";
import { refuse } from "./errors.ts";
import { listFiles } from "./list.ts";
import { shownPath } from "./paths.ts";
import { readWithinLimit } from "./read.ts";
import { didYouMean, existingPath, nearest } from "./suggest.ts";

const SAMPLE_FILE = /\.(json|ini)$/i;

/** A `--data` argument: a file or a folder, and the one template that it is for. */
export interface DataArgument {
  readonly path: string;
  readonly template?: string | undefined;
}

/** A sample not yet parsed, which unlike a parsed one can be handed to a worker. */
export interface SampleFile {
  readonly name: string;
  readonly content: Uint8Array;
  readonly template?: string | undefined;
}

export function readDataArgument(text: string, resolve: (path: string) => string): DataArgument {
  const at = existsSync(resolve(text)) ? -1 : text.indexOf("=");
  return { path: resolve(text.slice(at + 1)), template: at > 0 ? text.slice(0, at) : undefined };
}

function withoutExtension(name: string): string {
  return name.slice(0, name.length - posix.extname(name).length);
}

/** Finds the samples. In a folder, `a.tpl.json`, `a.json` and `a.tpl/any.json` are for the template `a.tpl` alone. */
export async function findSamples(
  data: readonly DataArgument[],
  templates: ReadonlySet<string>,
  limits?: Partial<Limits>,
): Promise<SampleFile[]> {
  if (data.length === 0) return [];
  const byStem = new Map([...templates].map((name) => [withoutExtension(name), name]));
  const extensions = new Set([...templates].map((name) => posix.extname(name)).filter(Boolean));
  const known = (name: string): string =>
    templates.has(name)
      ? name
      : refuse(
          wrongCall,
          `There is data for \`${name}\`, but no such template.${didYouMean(nearest(name, [...templates]))}`,
        );
  const ownerOf = (name: string): string | undefined => {
    const named = [withoutExtension(name), posix.dirname(name)].find((part) =>
      extensions.has(posix.extname(part)),
    );
    return named === undefined ? byStem.get(withoutExtension(name)) : known(named);
  };
  const samples: SampleFile[] = [];
  const add = (path: string, template: string | undefined): void => {
    samples.push({ name: shownPath(path), content: readWithinLimit(path, limits), template });
  };
  for (const argument of data) {
    const [path, template] = [existingPath(argument.path), argument.template && known(argument.template)];
    if (statSync(path).isDirectory()) {
      const files = [...(await listFiles(path, { bounds: [path] })).files].filter(([name]) =>
        SAMPLE_FILE.test(name),
      );
      if (files.length === 0) refuse(wrongCall, `\`${shownPath(path)}\` holds no .json or .ini samples.`);
      for (const [name, file] of files) add(file, template ?? ownerOf(name));
    } else {
      add(path, template);
    }
  }
  return samples;
}

export function parseSamples(files: readonly SampleFile[], limits?: Partial<Limits>): ScopedSample[] {
  return files.map(({ name, content, template }) => ({
    ...readSample(name, content, limits),
    ...(template && { template }),
  }));
}
