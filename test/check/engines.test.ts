import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";

import type { DialectName, EngineOptions } from "../../src/ast/index.ts";
import { type Engines, checkFileOnEngines, openEngines } from "../../src/check/engines/index.ts";
import { Version } from "../../src/check/version.ts";
import { migrate } from "../../src/migrate/index.ts";
import { createVerifier, withCheck } from "../../src/migrate/verify.ts";
import { PhpFloat } from "../../src/php/value.ts";
import type { Files, Sample } from "../../src/render/sample.ts";
import { Site } from "../../src/render/site.ts";
import { type EngineName, canRun, engineFolder } from "../helpers/engines.ts";

const INSTALLED: readonly (readonly [title: string, dialect: DialectName, engine: EngineName])[] = [
  ["Smarty 4", "smarty", "smarty"],
  ["Smarty 5", "smarty", "smarty5"],
  ["Smarty 2", "smarty2", "smarty2"],
  ["Template Lite", "templatelite", "templatelite"],
  ["Fenom", "fenom", "fenom"],
];

function describeWith(engines: readonly EngineName[], title: string, body: () => void): void {
  if (canRun(...engines)) describe(title, body);
  else
    test.skip(
      `${title}: skipped, as it needs php, Debian's smarty4 or the engines in TPL_MIGRATE_ENGINES`,
      body,
    );
}

function side(dialect: DialectName, source: string | Files, options: EngineOptions = {}) {
  const files = typeof source === "string" ? { "main.tpl": source } : source;
  return { files, site: new Site(files, { ...options, dialect }) };
}

for (const [title, dialect, engine] of INSTALLED)
  describeWith([engine], `on the real ${title}`, () => {
    const isFenom = dialect === "fenom";
    const reserved = { templatelite: "$templatelite", smarty2: "$smarty", smarty: "$smarty", fenom: "$" }[
      dialect
    ];
    let engines: Engines;
    beforeAll(
      async () =>
        void (engines = await openEngines({ engines: { [dialect]: engineFolder(engine) }, timeout: 5000 })),
    );
    afterAll(() => engines.close());

    function renderer(source: string | Files, options?: EngineOptions) {
      const { site, files } = side(dialect, source, options);
      const version = new Version("main.tpl", site);
      const onEngine = engines.rendererFor(version, files);
      return {
        builtIn: (sample: Sample) => version.render(sample),
        real: (sample: Sample = {}) => onEngine?.("main.tpl", sample),
      };
    }

    test("a difference is found and shrunk", async () => {
      const [before, after] = [
        side(dialect, "a\n{if $n > 17}x{/if}."),
        side(dialect, "a\n{if $n >= 17}x{/if}."),
      ];
      const { status, checked, witness } = await checkFileOnEngines("main.tpl", before, after, engines);
      expect([status, checked?.by, checked?.coverage.reached]).toEqual(["review", "engines", 2]);
      expect(JSON.parse(witness?.sample ?? "")).toMatchObject({ data: { n: 17 } });
      expect(witness?.after).toEqual({ output: "a\nx.", at: { file: "main.tpl", line: 2, column: 14 } });
    });

    test("data, the request and constants arrive as they are, and do not outlive their render", async () => {
      const { real } = renderer(`{$a}|{$f}|{$m[$k]}|{${reserved}.get.q}|{${reserved}.const.X}`);
      const sample = {
        data: { a: "é\udcff\0", f: new PhpFloat(0.5), k: 7, m: { 7: true } },
        request: { get: { q: '"' } },
      };
      expect((await real({ ...sample, constants: { X: 1 } }))?.output).toBe('\xc3\xa9\xff\0|0.5|1|"|1');
      expect((await real({ constants: { X: 2 } }))?.output).toBe("||||2");
    });

    test("stand-ins print what the built-in renderer prints", async () => {
      const { builtIn, real } = renderer(
        "{menu b=$a a=2}|{$l|@money:'x'}|{box t=1}in{/box}|{news assign='n'}{$n}|{if allowed($a)}y{/if}".replace(
          "@",
          isFenom ? "" : "@",
        ),
      );
      const data = { a: "é".repeat(50), l: { k: [1, null], 0: "z" } };
      expect((await real({ data }))?.output).toBe(builtIn({ data }).output);
      const call = renderer("{$a|allowed}").builtIn({ data }).output ?? "";
      const denied = { data, calls: { [call]: false } };
      expect((await real(denied))?.output).toBe(builtIn(denied).output);
      expect(builtIn(denied).output).toMatch(/\|$/);
    });

    if (dialect !== "templatelite")
      test("objects answer as on the built-in renderer", async () => {
        const { builtIn, real } = renderer("{$o->id}|{$o->getName()}|{$o->getName(1)}|{$o->other()}");
        const data = { o: { __object: true, id: 4, "getName()": "Ann Lee" } };
        expect((await real({ data }))?.output).toBe(builtIn({ data }).output);
      });

    if (!isFenom) {
      const prefix = dialect === "templatelite" ? "tpl" : "smarty";
      const plugins = {
        "plugins/modifier.tally.php": `<?php function ${prefix}_modifier_tally($a) { static $n = 0; return $a . ++$n; }`,
        "plugins/modifier.act.php": `<?php function ${prefix}_modifier_act($a) {
          if ($a === 'fatal') no_such_function();
          if ($a === 'exit') exit;
          while ($a === 'hang');
          return 'alive';
        }`,
      };

      test("the site's plugins run, with fresh statics each time", async () => {
        const { real } = renderer(
          { ...plugins, "main.tpl": "{$a|tally}{$a|tally}{#c#}" },
          { plugins: "plugins" },
        );
        for (const a of ["x", "y"])
          expect((await real({ data: { a }, config: { c: "!" } }))?.output).toBe(`${a}1${a}2!`);
      });

      test("PHP survives a fatal error, an exit and an endless loop", async () => {
        const { real } = renderer({ ...plugins, "main.tpl": "{$a|act}" }, { plugins: "plugins" });
        const failures = [
          ["fatal", "no_such_function"],
          ["exit", "ended the script"],
          ...(/[4e]$/.test(title) ? [["hang", "out of time"]] : []),
        ];
        for (const [a, reason] of failures) {
          expect((await real({ data: { a } }))?.failure?.message).toContain(reason);
          expect((await real({ data: { a: "" } }))?.output).toBe("alive");
        }
      });
    }
  });

for (const [from, to] of [
  ["templatelite", "fenom"],
  ["smarty2", "smarty"],
] as const)
  describeWith([from, to], `a migration from the real ${from} to the real ${to}`, () => {
    const [prefix, variables] = from === "smarty2" ? ["smarty", "_tpl_vars"] : ["tpl", "_vars"];
    let engines: Engines;
    beforeAll(async () => {
      engines = await openEngines({ engines: { [from]: engineFolder(from), [to]: engineFolder(to) } });
    });
    afterAll(() => engines.close());

    /** The status and the warnings of main.tpl. `spoil` edits its conversion. */
    async function confirmed(files: Record<string, string>, spoil = (source: string) => source) {
      const options = {
        from,
        to,
        ...(Object.keys(files).some((name) => name.endsWith(".php")) && { plugins: "../plugins" }),
      };
      const result = migrate(files, { ...options, verify: false });
      const converted = { ...result.files, "main.tpl": spoil(result.files["main.tpl"] as string) };
      const { before, after, renamed } = createVerifier(files, converted, options);
      const sides = [
        { site: before, files },
        { site: after, files: converted },
      ] as const;
      const checked = await checkFileOnEngines("main.tpl", ...sides, engines, { renamed });
      const report = result.reports.find(({ file }) => file === "main.tpl") ?? checked;
      const { status, diagnostics } = withCheck(report, checked, options);
      return [status, ...diagnostics.filter(({ severity }) => severity !== "note").map(({ code }) => code)];
    }

    test("runs the bootstrap", async () => {
      const files = { "main.tpl": "{#title#}:{$a|truncate:9}" };
      expect(await confirmed(files)).toEqual(["equivalent"]);
      expect(await confirmed(files, (source) => source.replace("legacy_", ""))).toContain("review");
    });

    test("runs the site's plugins, on values that they can take for numbers", async () => {
      const plugin = `<?php function ${prefix}_modifier_price($cents) { return $cents / 100; }`;
      const files = { "main.tpl": "{$cents|price}", "../plugins/modifier.price.php": plugin };
      expect(await confirmed(files)).toEqual(["equivalent"]);
    });

    test("confirms a PHP block, with the variables that it names", async () => {
      const page = (code: string) => ({
        "main.tpl": `{php}if ($this->${variables}['name']) echo ${code};{/php}.`,
      });
      expect(await confirmed(page(`strrev($this->${variables}['name'])`))).toEqual(["equivalent"]);
      expect(await confirmed(page("0 == 'word' ? 'PHP 5' : 'PHP 8'"))).toContain("output-differs");
    });

    test("renders a file alone that was first compiled as an include", async () => {
      const files = {
        "main.tpl": "{if $a}{include file='a.tpl'}{/if}{include file='b.tpl'}",
        "a.tpl": "{$a|escape}",
        "b.tpl": "{$b|escape}",
      };
      const { site } = side(from, files);
      const render = engines.rendererFor(new Version("main.tpl", site), files);
      await render?.("main.tpl", { data: { a: 1 } });
      expect((await render?.("b.tpl", { data: { b: "<" } }))?.output).toBe("&lt;");
    });
  });

describe("what is missing is named", () => {
  const folder = mkdtempSync(path.join(tmpdir(), "engine-"));
  writeFileSync(path.join(folder, "Fenom.php"), "<?php this is no engine;");
  afterAll(() => rmSync(folder, { recursive: true }));

  test("an engine", async () => {
    await expect(openEngines({ engines: { smarty: folder } })).rejects.toMatchObject({
      code: "engine-not-found",
      message: expect.stringContaining("composer require smarty/smarty"),
    });
  });

  test("PHP", async () => {
    await expect(
      openEngines({ engines: { fenom: folder }, php: path.join(folder, "php") }),
    ).rejects.toMatchObject({
      code: "php-not-found",
      message: expect.stringContaining("php-cli"),
    });
  });

  describeWith([], "with PHP", () => {
    test("an engine that does not run", async () => {
      await expect(openEngines({ engines: { fenom: folder } })).rejects.toThrow(/does not run: .*Fenom/);
      expect(readdirSync(folder)).toEqual(["Fenom.php"]);
    });
  });
});
