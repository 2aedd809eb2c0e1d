import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import { findEntry } from "../diagnostics/catalogue/index.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { packageVersion } from "../project/version.ts";
import { jsonText, wellFormed } from "./json.ts";
import { type Annotation, annotationOf, checkoutFolder } from "./location.ts";
import { type Run, findingsOf, titleOf } from "./run.ts";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const BASE = "SRCROOT";

/** In a SARIF message `{0}` is a placeholder and `[text](1)` a link, and templates are full of both brackets. */
function message(text: string): Sarif.MultiformatMessageString {
  return { text: text.replace(/[{}]/g, "$&$&").replace(/\[([^\][]*)\](?=\()/g, "\\[$1\\]") };
}

function ruleOf(diagnostic: Diagnostic): Sarif.ReportingDescriptor {
  const { severity, advice } = findEntry(diagnostic.code) ?? diagnostic;
  return {
    id: diagnostic.code,
    shortDescription: message(titleOf(diagnostic)),
    fullDescription: message(`${titleOf(diagnostic)}. ${advice}`),
    help: message(advice),
    defaultConfiguration: { level: severity },
  };
}

function locationOf({ path, start, end }: Annotation): Sarif.Location {
  const uri = path.toWellFormed().split("/").map(encodeURIComponent).join("/");
  // GitHub wants a line even for a finding about the whole file.
  const region = {
    startLine: start?.line ?? 1,
    startColumn: start?.column,
    endLine: end?.line,
    endColumn: end?.column,
  };
  return { physicalLocation: { artifactLocation: { uri, uriBaseId: BASE }, region } };
}

export function sarifReport(run: Run): string {
  const checkout = checkoutFolder();
  const findings = findingsOf(run);
  const examples = new Map(findings.map(({ diagnostic }) => [diagnostic.code, diagnostic]));
  const codes = [...examples.keys()];
  const results = findings.map((finding): Sarif.Result => {
    const annotation = annotationOf(run, finding, checkout);
    const { code, severity } = finding.diagnostic;
    return {
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: severity,
      message: message(annotation.text),
      locations: [locationOf(annotation)],
    };
  });
  const log: Sarif.Log = {
    $schema: SCHEMA,
    version: "2.1.0",
    runs: [
      {
        tool: {
          driver: {
            name: "tpl-migrate",
            version: packageVersion(),
            rules: [...examples.values()].map(ruleOf),
          },
        },
        originalUriBaseIds: { [BASE]: { uri: pathToFileURL(`${checkout}/`).href } },
        columnKind: "utf16CodeUnits",
        results,
      },
    ],
  };
  return jsonText(log, wellFormed);
}
