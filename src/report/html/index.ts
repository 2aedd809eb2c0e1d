import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { PACKAGE_ROOT } from "../../package-root.ts";
import type { Run } from "../run.ts";
import { PLAIN, oneLine } from "../style.ts";
import { textReport } from "../text.ts";
import { detailsOf, summaryOf } from "./content.ts";
import { SUMMARY_ID, detailsId } from "./model.ts";

function built(name: string): string {
  return readFileSync(new URL(`dist/${name}`, PACKAGE_ROOT), "utf8");
}

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

/** The page may run its own script and style, fetch nothing, and turn no string into markup. */
function securityPolicy(script: string, style: string): string {
  const hash = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'`;
}

/** One file that works offline. The same run gives the same bytes. */
export function htmlReport(run: Run): string {
  const summary = summaryOf(run);
  const [script, style] = [built("report-page.js"), built("report-page.css")];
  // A file's two versions are much alike, so they take little room when they are packed together.
  const details = [...run.files.values()].map((file, index) => {
    const packed = gzipSync(JSON.stringify(detailsOf(run, file))).toString("base64");
    return `<script type="application/gzip" id="${detailsId(index)}">${packed}</script>`;
  });
  // CI servers often show their artifacts with scripts turned off.
  const withoutScript = textReport(run, { style: PLAIN, width: 120, verbose: false });
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${securityPolicy(script, style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(oneLine(summary.site))} · tpl-migrate ${run.command}</title>
<style>${style}</style>
</head>
<body>
<div id="without-script">
<p>This is the summary alone. For the full report, save this file and open it in a browser that runs scripts.</p>
<pre>${escaped(withoutScript)}</pre>
</div>
<script type="application/json" id="${SUMMARY_ID}">${JSON.stringify(summary).replaceAll("<", "\\u003c")}</script>
${details.join("\n")}
<script>${script}</script>
</body>
</html>
`;
}
