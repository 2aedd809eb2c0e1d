import type { Outcome, Witness } from "../../../check/result.ts";
import { isReported } from "./data.ts";
import { type Child, element } from "./dom.ts";
import type { Encoding } from "./encodings.ts";
import { codeBlock, fileLink, section, sentence } from "./parts.ts";
import { type Column, SideBySide } from "./side-by-side.ts";

function place({ at }: Outcome, file: string): Child {
  if (!at) return undefined;
  const template = at.file === file ? "the template" : isReported(at.file) ? fileLink(at.file) : at.file;
  return [`line ${at.line} of `, template];
}

function column(title: string, outcome: Outcome, file: string, isCompared: boolean): Column | undefined {
  if (outcome.output === undefined) return undefined;
  const printer = isCompared && place(outcome, file);
  const heading = [
    element("b", {}, title),
    printer && element("span", {}, "the difference is printed by ", printer),
  ];
  return { heading, text: outcome.output };
}

/** The data on which the two versions differ, and what each printed. */
export function witnessView(
  witness: Witness,
  commands: readonly string[],
  file: string,
  encoding: Encoding,
): Child {
  const { before, after, origin, sample } = witness;
  const isCompared = after.error === undefined;
  const columns = {
    before: column("Old output", before, file, isCompared),
    after: column("New output", after, file, isCompared),
  };
  const failedAt = place(after, file);
  return section(
    "The difference",
    after.error !== undefined &&
      element(
        "p",
        "remark error",
        element("b", {}, "The new version fails", failedAt && [" at ", failedAt], ": "),
        sentence(after.error),
      ),
    new SideBySide({ columns, remarks: [], encoding, showsSpace: true }).view(),
    element(
      "div",
      "witness",
      element(
        "div",
        {},
        element(
          "h3",
          {},
          origin === "sample" ? "With this data, from your sample" : "With this invented data",
        ),
        codeBlock(sample),
      ),
      commands.length > 0 &&
        element("div", {}, element("h3", {}, "To see it again"), commands.map(codeBlock)),
    ),
  );
}
