import type { Range } from "../../diagnostics/position.ts";
import type { Bytes } from "../../php/bytes.ts";
import { placeAt, quotable, type Spot } from "../errors.ts";
import type { RenderWarning } from "../options.ts";

/** Old templates raise many warnings and few are ever shown, so the wording is left until it is asked for. */
export class RaisedWarning implements RenderWarning {
  readonly isUndefined: boolean;
  readonly #text: Bytes;
  readonly #spot: Spot;

  constructor(text: Bytes, isUndefined: boolean, spot: Spot) {
    this.isUndefined = isUndefined;
    this.#text = text;
    this.#spot = spot;
  }

  get message(): string {
    return quotable(this.#text);
  }

  get file(): string {
    return placeAt(this.#spot).name;
  }

  get range(): Range | undefined {
    return placeAt(this.#spot).range;
  }
}
