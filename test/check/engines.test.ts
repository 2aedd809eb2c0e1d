import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { spawnSync } from "node:child_process";

import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";

import type { DialectName, EngineOptions } from "../../src/ast/index.ts";
import { type Engines, checkFileOnEngines, openEngines } from "../../src/check/engines/index.ts";
import { Version } from "../../src/check/version.ts";
import { PhpFloat } from "../../src/php/value.ts";
import type { Files, Sample } from "../../src/render/sample.ts";
import { Site } from "../../src/render/site.ts";
import { supportFiles } from "../../src/support/files.ts";

/** Holds the folders `templatelite`, `smarty2`, `smarty5` and `fenom`. */
const ENGINES = process.env.TPL_MIGRATE_ENGINES ?? "";
const HAS_PHP = spawnSync("php", ["--version"]).status === 0;

const INSTALLED: readonly (readonly [title: string, dialect: DialectName, folder: string])[] = [
  ["Smarty 4", "smarty", "/usr/share/php/smarty4"],
  ["Smarty 5", "smarty", path.join(ENGINES, "smarty5")],
  ["Smarty 2", "smarty2", path.join(ENGINES, "smarty2")],
  ["Template Lite", "templatelite", path.join(ENGINES, "templatelite")],
  ["Fenom", "fenom", path.join(ENGINES, "fenom")],
];

function describeWith(folders: readonly string[], title: string, body: () => void): void {
  if (HAS_PHP && folders.every((folder) => path.isAbsolute(folder) && existsSync(folder)))
    describe(title, body);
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

for (const [title, dialect, folder] of INSTALLED)
  describeWith([folder], `on the real ${title}`, () => {
    const isFenom = dialect === "fenom";
    const reserved = { templatelite: "$templatelite", smarty2: "$smarty", smarty: "$smarty", fenom: "$" }[
      dialect
    ];
    let engines: Engines;
    beforeAll(
      async () => void (engines = await openEngines({ engines: { [dialect]: folder }, timeout: 2000 })),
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

describeWith(
  [path.join(ENGINES, "templatelite"), path.join(ENGINES, "fenom")],
  "from the real Template Lite to the real Fenom",
  () => {
    test("the converted side gets its bootstrap", async () => {
      const engines = await openEngines({
        engines: { templatelite: path.join(ENGINES, "templatelite"), fenom: path.join(ENGINES, "fenom") },
      });
      const before = side("templatelite", "{#title#}:{$a|truncate:9}");
      const converted = (modifier: string) =>
        side(
          "fenom",
          {
            "main.tpl": `{$.config.title}:{$a|${modifier}:9}`,
            ...supportFiles({ from: "templatelite", to: "fenom" }),
          },
          { convertedFrom: "templatelite" },
        );
      const reports = [];
      for (const modifier of ["legacy_truncate", "truncate"])
        reports.push(await checkFileOnEngines("main.tpl", before, converted(modifier), engines));
      await engines.close();
      expect(reports.map(({ status }) => status)).toEqual(["equivalent", "review"]);
    });
  },
);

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
