import type { Builtins } from "../dialects/plugin.ts";
import type { Profile } from "../dialects/profile.ts";
import { bytesToText, textToBytes } from "../php/bytes.ts";
import { toBytes } from "../php/convert.ts";
import { isPhpFunction, isRemovedInPhp8, PHP_FUNCTIONS } from "../php/functions/index.ts";
import { UnsupportedError } from "../php/runtime.ts";
import type { PhpArray, Value } from "../php/value.ts";
import { applicationBuiltins } from "../support/application-twin.ts";
import { supportBuiltins } from "../support/twin.ts";
import { constantValue, requiredConstant } from "./constants.ts";
import type { PageVariables, RendererOptions } from "./options.ts";
import type { Frame } from "./state/frame.ts";
import { fromValue, memberOf, toRecord, toValue } from "./values.ts";

export type Callable = (args: readonly Value[], frame: Frame) => Value;

/** A function plugin ignores `content`. */
export type TagPlugin = (attributes: PhpArray, frame: Frame, content: string) => Value;

function own<Plugin>(
  plugins: Readonly<Record<string, Plugin>> | undefined,
  name: string,
): Plugin | undefined {
  return memberOf(plugins, name) as Plugin | undefined;
}

function fromJavaScript(call: ((...args: unknown[]) => unknown) | undefined): Callable | undefined {
  return call && ((args, { php }) => toValue(call(...args.map((arg) => fromValue(arg, php))), php.version));
}

function variablesOf(frame: Frame): PageVariables {
  return {
    get: (name) => fromValue(frame.variable(textToBytes(name)), frame.php),
    assign: (name, value) => frame.assign(textToBytes(name), toValue(value, frame.php.version)),
  };
}

/** Finds what a name means: the caller's plugins first, then the support library's, the engine's and PHP's. */
export class Library {
  readonly #options: RendererOptions;
  readonly #profile: Profile;
  readonly #builtins: readonly Builtins[];

  constructor(options: RendererOptions, profile: Profile) {
    const { convertedFrom, dialect } = options;
    this.#options = options;
    this.#profile = profile;
    this.#builtins = convertedFrom
      ? [supportBuiltins(convertedFrom, dialect), applicationBuiltins(convertedFrom), profile.builtins]
      : [profile.builtins];
  }

  get isConverted(): boolean {
    return this.#options.convertedFrom !== undefined;
  }

  #builtin<Plugin>(pick: (builtins: Builtins) => Plugin | undefined): Plugin | undefined {
    return this.#builtins.map(pick).find((plugin) => plugin !== undefined);
  }

  /** A modifier that is not a function of PHP. */
  modifierPlugin(name: string): Callable | undefined {
    return (
      fromJavaScript(own(this.#options.modifiers, name)) ??
      this.#builtin(({ modifiers }) => modifiers.get(name))
    );
  }

  /** A function that PHP has but this package lacks throws `UnsupportedError` when it is called. */
  phpFunction(name: string): Callable | undefined {
    const custom = fromJavaScript(own(this.#options.phpFunctions, name));
    if (custom) return custom;
    const lowerCase = name.toLowerCase();
    if (this.isRemoved(lowerCase)) return undefined;
    const run = PHP_FUNCTIONS.get(lowerCase)?.run;
    if (run) return (args, { php }) => run(args, php);
    const reflective = this.#reflective(lowerCase);
    if (reflective || !isPhpFunction(lowerCase, this.#profile.php)) return reflective;
    return () => {
      throw new UnsupportedError(`${lowerCase}() is not built in`);
    };
  }

  isCustomFunction(name: string): boolean {
    return own(this.#options.phpFunctions, name) !== undefined;
  }

  /** Whether a call or a modifier of this name gives a real result. */
  canCall(name: string): boolean {
    const lowerCase = name.toLowerCase();
    if (this.isCustomFunction(name) || PHP_FUNCTIONS.has(lowerCase)) return true;
    return (this.modifierPlugin(name) ?? this.#reflective(lowerCase)) !== undefined;
  }

  /** A function that the dialect's PHP no longer has. No application defines it, so it is never opaque. */
  isRemoved(name: string): boolean {
    return this.#profile.php === 8 && isRemovedInPhp8(name.toLowerCase());
  }

  /** PHP's functions that ask about the application. */
  #reflective(name: string): Callable | undefined {
    const asked = ([first = null]: readonly Value[], { php }: Frame): string =>
      bytesToText(toBytes(first, php));
    switch (name) {
      case "defined":
        return (args, frame) => constantValue(asked(args, frame), frame.run) !== undefined;
      case "constant":
        return (args, frame) => requiredConstant(asked(args, frame), frame.run);
      case "function_exists":
      case "is_callable":
        return (args, frame) =>
          typeof args[0] === "string" && this.phpFunction(asked(args, frame)) !== undefined;
      default:
        return undefined;
    }
  }

  functionPlugin(name: string): TagPlugin | undefined {
    const custom = own(this.#options.functions, name);
    if (!custom) return this.#builtin(({ functions }) => functions.get(name));
    return (attributes, frame) =>
      toValue(custom(toRecord(attributes.entries, frame.php), variablesOf(frame)), frame.php.version);
  }

  blockPlugin(name: string): TagPlugin | undefined {
    const custom = own(this.#options.blocks, name);
    if (custom) {
      return (attributes, frame, content) => {
        const result = custom(
          toRecord(attributes.entries, frame.php),
          bytesToText(content),
          variablesOf(frame),
        );
        return toValue(result, frame.php.version);
      };
    }
    const stock = this.#builtin(({ blocks }) => blocks.get(name));
    return stock && ((attributes, frame, content) => stock(attributes, content, frame));
  }
}
