import { describe, expect, test } from "@jest/globals";
import { check } from "../../src/check/index.ts";
import { migrate } from "../../src/migrate/index.ts";
import { convert, direction } from "./helpers.ts";

const lite = direction("templatelite", "fenom");
const smarty2 = direction("smarty2", "fenom");

/** A plugin folder with these files, each with an empty function or the code that is given. */
const folder = (...entries: (string | [string, string])[]) => ({
  plugins: "lib/plugins/",
  files: Object.fromEntries(
    entries.map((entry) => {
      const [name, body] = typeof entry === "string" ? [entry, ""] : entry;
      return [`lib/plugins/${name}.php`, `<?php function smarty_${name.replace(".", "_")}($a) { ${body} }`];
    }),
  ),
});

describe("application plugins", () => {
  lite.leaves("{$a|slug:2} {banner size=3}{panel}x{/panel}");
  lite.changes(
    "{$a|length}{use}{filter}x{/filter}",
    "{$a|app_length}{app_use}{app_filter}x{/app_filter}",
    folder("modifier.length", "function.use", "block.filter"),
  );
  lite.changes(
    "{$a|as_number}{php_block}",
    "{$a|app_as_number}{app_php_block}",
    folder("modifier.as_number", "function.php_block"),
  );
  direction("smarty2", "smarty").changes(
    "{$a|raw}{Block}",
    "{$a|app_raw}{app_Block}",
    folder("modifier.raw", "function.Block"),
  );
  direction("smarty", "fenom").changes("{MyTag}", "{mytag}", folder("function.mytag"));
  smarty2.changes("{insert name=ad assign=a}{$a}", "{legacy_insert name='ad' assign='a'}{$a}");
  lite.reports("{$a|length}", "plugin-renamed");
  lite.reports("{$a|length}", "plugin-renamed", { ...folder("modifier.length"), support: false });
  smarty2.reports("{year}", "plugin-not-loaded", folder("compiler.year"));
  smarty2.reports("{$a|truncate}", "plugin-shadows-stock", folder("modifier.truncate"));
  smarty2.reports("{$a|m}", "php-incompatible", folder(["modifier.m", "return create_function('', '');"]));
  smarty2.reports("{f}", "php-incompatible", folder(["function.f", "return $smarty->_foreach;"]));
  smarty2.reports("{f}", "php-incompatible", folder(["function.f", "require SMARTY_PLUGINS_DIR . 'a.php';"]));
  const borrows: [string, string] = ["function.f", "require $s->_get_plugin_filepath('shared', 'tool');"];
  smarty2.reports("{f}", "php-incompatible", folder(borrows));
  smarty2.leaves("{f}", "{f}", folder(borrows, "shared.tool"));
  smarty2.reports("{$a|m}", "plugin-escapes-otherwise", folder(["modifier.m", "return htmlentities($a);"]));
  smarty2.leaves("{$a|m}", "{$a|m}", folder(["modifier.m", "return htmlentities($a, ENT_QUOTES, 'UTF-8');"]));
  smarty2.reports("{include_php file='a.php'}", "php-included");
  smarty2.refuses("{insert name='ad'}", { support: false });

  test("copies of the stock plugins in the engine's own folder are passed over", () => {
    const stock =
      "capitalize cat count_words date_format default escape indent lower replace spacify strip truncate upper";
    const options = folder(...stock.split(" ").map((name) => `modifier.${name}`));
    expect(convert("smarty2", "fenom", "{$a|truncate}", options)).toMatchObject({
      text: "{$a|legacy_truncate}",
      findings: [],
    });
  });

  test("are listed with their uses, their file and their new name", () => {
    const { files, plugins } = folder("modifier.length", "insert.ad");
    const page = "{$a|length}{$b|length|upper|trim}{insert name=ad}{box}{/box}{t}{counter}";
    const options = { from: "smarty2", to: "fenom", plugins, mapTags: { t: "x" }, verify: false } as const;
    expect(migrate({ ...files, "a.tpl": page }, options).plugins).toEqual([
      {
        kind: "modifier",
        name: "length",
        uses: 2,
        definedIn: "lib/plugins/modifier.length.php",
        renamedTo: "app_length",
      },
      { kind: "insert", name: "ad", uses: 1, definedIn: "lib/plugins/insert.ad.php" },
      { kind: "block", name: "box", uses: 1 },
    ]);
  });
});

describe("mappings", () => {
  const mapTags = {
    t: "{$text|translate:$count}",
    box: '<div class="{$class|escape}">{$content}</div>',
    loud: "{$content|upper}",
    twice: "{$text}{$text}",
    sum: "{set $n = $a + 1}{$n}",
  };
  const options = {
    mapTags,
    mapModifiers: { cut: "$value|shorten:$arg1:$arg2", escape: "$value|strval|escape" },
  };
  smarty2.changes("{t text='a' count=$n}", "{'a'|translate:$n}", options);
  smarty2.changes("{t text='a' assign=b}[{$b}]", "{set $b}{'a'|translate:null}{/set}[{$b}]", options);
  smarty2.changes("{box class='c'}{$content}{/box}", `<div class="{'c'|escape}">{$content}</div>`, options);
  smarty2.changes("{loud}a{/loud}", "{set $content}a{/set}{$content|upper}", options);
  smarty2.changes("{twice text=$a|slug}", "{set $text = $a|slug}{$text}{$text}", options);
  smarty2.changes("{sum a=1}{$n}", "{set $n2 = 1 + 1}{$n2}{$n}", options);
  smarty2.changes(
    "{$a|cut:5} {$a|cut} {$a|escape}",
    "{$a|shorten:5} {$a|shorten} {$a|strval|escape}",
    options,
  );
  smarty2.changes("{$a|truncate:5}", "{$a|app_truncate:5}", {
    ...folder("modifier.truncate"),
    mapModifiers: { truncate: "$value|app_truncate:$arg1" },
  });
  smarty2.leaves("{toString}{$a|constructor}", undefined, options);

  test.each([{ mapTags: { t: "{if}" } }, { mapModifiers: { m: "$value}{$value" } }])(
    "%j is refused",
    (settings) => {
      expect(() => convert("smarty2", "fenom", "", settings)).toThrow(
        /The mapping of `[tm]` is not valid Fenom/,
      );
    },
  );
});

describe("PHP blocks", () => {
  const FILE = "tpl-migrate/php/main.tpl.php";
  const partsOf = (files: Record<string, unknown>) =>
    String(files[FILE]).replace(/^[^]*?(?=\/\/ \{php_block)/, "");

  test("move into one file, without the template's indentation", () => {
    const page = "<p>\n  {php}\n    if ($a) {\n      echo 1;\n  {/php}x{php}}{/php}\n<?= $b ?>";
    const { text, files, findings } = convert("templatelite", "fenom", page);
    const tag = (part: number) => `{php_block file='main.tpl.php' part=${part}}`;
    expect(text).toBe(`<p>\n  ${tag(1)}x${tag(2)}\n${tag(3)}`);
    expect(partsOf(files)).toBe(
      "// {php_block part=1}, from line 2\nif ($a) {\n  echo 1;\n\n// {php_block part=2}, from line 5\n}\n\n" +
        "// {php_block part=3}, from line 6\necho $b;\n",
    );
    expect(findings).toEqual(["php-moved"]);
  });

  test("keep their bytes and their line ends", () => {
    const page = Buffer.from("{php}\r\necho '\xe9\r\n';\r\n{/php}", "latin1");
    const written = migrate({ "main.tpl": page }, { from: "smarty2", to: "smarty" }).files[
      FILE
    ] as Uint8Array;
    expect(Buffer.from(written).toString("latin1")).toMatch(/^(?:[^\n]*\r\n)+echo '\xe9\r\n';\r\n$/);
  });

  test("name each removed function where it is called", () => {
    const { diagnostics } = convert(
      "templatelite",
      "fenom",
      "{php}$db->each(); // ereg(\nmysql_query('');\n each($a);{/php}",
    );
    const removed = diagnostics.filter(({ code }) => code === "removed-function");
    expect(removed.map(({ message, line, column }) => [/`(\w+)/.exec(message)?.[1], line, column])).toEqual([
      ["mysql_query", 2, 1],
      ["each", 3, 2],
    ]);
  });

  test("get a file of their own, within the folder, whatever the template's name", () => {
    const names = ["../a.tpl", "a?>.tpl", "a*/\n.tpl", "A__.tpl", ".htaccess"];
    const { files } = migrate(Object.fromEntries(names.map((name) => [name, "{php}f();{/php}"])), {
      from: "smarty2",
      to: "fenom",
      verify: false,
    });
    expect(Object.keys(files).filter((name) => name.startsWith("tpl-migrate/php/"))).toEqual(
      ["_/a.tpl", "a__.tpl", "a_/_.tpl", "A__.tpl-2", "_htaccess"].map(
        (name) => `tpl-migrate/php/${name}.php`,
      ),
    );
  });

  test("are compared by a later check, so that an edit to one shows", () => {
    const before = { "main.tpl": "{php}\n  echo $a[k]\n{/php}" };
    const { files } = migrate(before, { from: "templatelite", to: "fenom" });
    const edited = { ...files, [FILE]: String(files[FILE]).replace("echo", "print") };
    const statusOf = (after: typeof files) =>
      check(before, after, { from: "templatelite", to: "fenom" })[0]?.status;
    expect([statusOf(files), statusOf(edited)]).toEqual(["equivalent", "review"]);
  });

  lite.reports("{php}echo $a[k];{/php}", "php-respelled");
  lite.reports("{php}if ($a) {{/php}", "php-incompatible");
  lite.reports("{if $a}{php}if ($a) {{/php}{/if}{php}}{/php}", "php-incompatible");
  lite.reports("{php}echo $this->_sections['i']['index'];{/php}", "php-incompatible");
  lite.refuses("{php}echo '{/php}a{php}';{/php}");
  lite.refuses("{php}f();{/php}", { support: false });
});

describe("evaluations", () => {
  const options = { ignore: ["evaluated-text"] };
  const smarty = direction("smarty", "fenom");
  smarty.changes("{eval 'a' 'b'}{$b}", "{legacy_eval var='a' assign='b'}{$b}", options);
  smarty.changes("{include 'string:a' k=1}", "{legacy_eval var='a' with=['k' => 1]}", options);
  smarty2.reports("{eval var=$a}", "evaluated-text");
  smarty2.refuses("{eval var=$a}", { support: false });
  smarty2.refuses("{eval var=$a}", { defaultModifiers: ["escape"] });

  test("text with tags is no false difference", () => {
    const { findings } = convert("smarty2", "fenom", "{eval var=$a}", { data: { a: "{$b}", b: 1 } });
    expect(findings.sort()).toEqual(["cannot-tell", "evaluated-text"]);
  });
});
