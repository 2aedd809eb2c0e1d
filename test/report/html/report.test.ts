import { gunzipSync } from "node:zlib";
import { expect, test } from "@jest/globals";
import { cli } from "../../cli/run.ts";
import { read, useWorkspace, write } from "../../cli/workspace.ts";

useWorkspace();

async function checkReport(): Promise<string> {
  await cli("check old new --from smarty --to smarty --report report.html");
  return read("report.html");
}

function blocks(html: string, type: string): string[] {
  return [...html.matchAll(new RegExp(`<script type="application/${type}"[^>]*>([^<]*)</script>`, "g"))].map(
    ([, content]) => content,
  );
}

test("holds the totals, and the causes with the widest first", async () => {
  write({
    "old/a.tpl": "a",
    "new/a.tpl": "b",
    "old/b.tpl": "",
    "old/c.tpl": "",
    "old/d.tpl": "d",
    "new/d.tpl": "d",
  });
  const summary = JSON.parse(blocks(await checkReport(), "json")[0]);
  expect(summary).toMatchObject({
    site: "old",
    totals: { files: 4, equivalent: 1, review: 3 },
    causes: [
      { code: "only-in-old", fileCount: 2 },
      { code: "output-differs", fileCount: 1 },
    ],
  });
});

test("keeps bytes that are not UTF-8", async () => {
  write({ "old/a.tpl": Buffer.from("caf\xe9", "latin1"), "new/a.tpl": "café" });
  const [packed] = blocks(await checkReport(), "gzip");
  expect(JSON.parse(gunzipSync(Buffer.from(packed, "base64")).toString())).toMatchObject({
    before: { path: "old/a.tpl", source: "caf\udce9" },
    after: { path: "new/a.tpl", source: "café" },
  });
});

test("no text of a template becomes a tag or a comment", async () => {
  write({ "old/a.tpl": "</script><!--<b>", "new/a.tpl": "</pre><img src=x>" });
  const html = await checkReport();
  expect(html).not.toMatch(/<img|<b>|<!--/);
  expect(html.match(/<\/script/g)).toHaveLength(3);
});

test("the same run gives the same bytes", async () => {
  write({ "old/a.tpl": "{$a}", "new/a.tpl": "{$b}" });
  expect(await checkReport()).toBe(await checkReport());
});
