import { resolve } from "node:path";
import { describe, expect, test } from "@jest/globals";
import type { DialectName } from "../../src/ast/index.ts";
import { findApplication } from "../../src/project/application.ts";
import { type Stated, type Verdict, detectEngine } from "../../src/project/detect.ts";
import { Project } from "../../src/project/project.ts";
import { type Tree, useWorkspace, write } from "../cli/workspace.ts";

useWorkspace();

const PLAIN = "{if $a}{$a}{/if}";
const TEMPLATE_LITE =
  '<?php class Template_Lite {\n var $left_delimiter = "{";\n var $reserved_template_varname = "templatelite"; }';

function verdictOn(files: Tree, template = PLAIN, stated: Partial<Stated> = {}): Verdict {
  write({ "site/views/tpl/a.tpl": template, "site/index.php": "<?php" });
  for (const [name, content] of Object.entries(files)) write({ [`site/${name}`]: content });
  return detectEngine([Buffer.from(template)], findApplication(resolve("site/views/tpl")), {
    flag: "--from",
    options: {},
    ...stated,
  });
}

test("a fork of Template Lite is pointed out, until the user has answered", () => {
  const engine = (version: string) => ({
    "class.template.php": `<?php class Template_Lite { var $_version = 'V${version} Template Lite'; }`,
  });
  expect(verdictOn(engine("2.20")).doubts).toEqual([expect.stringContaining("pass --repaired")]);
  expect(verdictOn(engine("2.20"), PLAIN, { options: { repaired: false } }).doubts).toEqual([]);
  expect(verdictOn(engine("2.10")).doubts).toEqual([]);
});

describe("the dialect", () => {
  test.each<[string, string, DialectName]>([
    ["composer.json", '{"require": {"smarty/smarty": "~2.6"}}', "smarty2"],
    ["composer.json", '{"require": {"smarty/smarty": "^3|^4"}}', "smarty"],
    ["composer.json", '\ufeff{"require": {"fenom/fenom": "2.*"}}', "fenom"],
    ["lib/tl/class.template.php", TEMPLATE_LITE, "templatelite"],
    ["lib/Smarty.class.php", "<?php class Smarty { var $_version = '2.6.28'; }", "smarty2"],
    ["vendor/smarty/smarty/src/Smarty.php", "<?php class Smarty { const SMARTY_VERSION = '5.1'; }", "smarty"],
    ["core/Fenom.php", "<?php\nclass Fenom {}", "fenom"],
  ])("comes from %s: %s", (name, content, dialect) => {
    expect(verdictOn({ [name]: content })).toMatchObject({
      dialect,
      doubts: [],
      evidence: expect.arrayContaining([expect.stringContaining(name)]),
    });
  });

  test("is not misled by a wrapper that is named after another engine", () => {
    const wrapper = "<?php class Smarty extends Template_Lite {}";
    expect(verdictOn({ "Smarty.class.php": wrapper, "lib/class.template.php": TEMPLATE_LITE }).dialect).toBe(
      "templatelite",
    );
  });

  test("follows the templates where the engine nearby could not run them", () => {
    const fenom = "{set $a = $.get.b ~ 'c'}{foreach $list as $item}{$item}{/foreach}";
    expect(verdictOn({ "class.template.php": TEMPLATE_LITE }, fenom).dialect).toBe("fenom");
  });

  test("names the flag that settles thin evidence", () => {
    expect(verdictOn({})).toMatchObject({ isSure: false, doubts: [expect.stringContaining("--from")] });
  });

  test("is as stated, with a warning only if that is plainly contradicted", () => {
    const template = "{$templatelite.GET.a}{$templatelite.POST.b}{foreach from=$c value=d}{/foreach}";
    expect(verdictOn({}, template, { dialect: "fenom" })).toMatchObject({
      dialect: "fenom",
      doubts: [expect.stringContaining("look like Template Lite")],
    });
    expect(
      verdictOn({}, "{section name=i loop=$a}{$smarty.section.i.index}{/section}", { dialect: "smarty" })
        .doubts,
    ).toEqual([]);
  });
});

describe("the engine's options", () => {
  test.each([
    ["$this->escape_html = true;", { autoEscape: true }],
    ["$smarty->setEscapeHtml(true);", { autoEscape: true }],
    ["Fenom::factory($a, $b, ['auto_escape' => true, 'force_verify' => false]);", { autoEscape: true }],
    [
      "$tpl->php_extract_vars = true; $tpl->reserved_template_varname = 'tpl';",
      { phpExtractVars: true, reservedName: "tpl" },
    ],
    [
      "$smarty->default_modifiers = array('trim', 'escape:\"html\"');",
      { defaultModifiers: ["trim", 'escape:"html"'] },
    ],
    ["// $smarty->escape_html = true;\n/*\n$tpl->php_extract_vars = true;\n*/", {}],
    ["$mail->left_delimiter = '[['; $mail->right_delimiter = ']]';", {}],
    ["namespace Smarty;\n$debug->escape_html = true;", {}],
  ])("are read from %s", (code, options) => {
    expect(verdictOn({ "lib/setup.php": `<?php\n${code}` }).options).toEqual(options);
  });

  test("delimiters come from the application if the templates use them", () => {
    const setup = "<?php $smarty->setLeftDelimiter('%%'); $smarty->setRightDelimiter('%');";
    expect(verdictOn({ "setup.php": setup }, "%%$a%").options).toEqual({ delimiters: ["%%", "%"] });
  });

  test("what the user states wins, and tests say nothing", () => {
    const files = {
      "setup.php": "<?php $s->escape_html = true;",
      "tests/a.php": "<?php $t->php_extract_vars = true;",
    };
    expect(verdictOn(files, PLAIN, { options: { autoEscape: false } }).options).toEqual({
      autoEscape: false,
    });
  });
});

describe("extensions", () => {
  test.each<[Tree, string[], string[]]>([
    [{ "a.tpl": PLAIN, "index.html": "", "readme.html": "<p>Hello</p>", "a.js": PLAIN }, ["tpl"], []],
    [{ "a.htm": PLAIN, "b.htm": "<p>", "c.htm": "<p>" }, ["htm"], []],
    [{ "a.tpl": PLAIN, "mail.txt": "Dear {$name}" }, ["tpl", "txt"], []],
    [{ "a.tpl": PLAIN, "a.html": PLAIN, "b.html": "<p>", "c.html": "<p>" }, ["tpl"], ["html"]],
    [{ "a.tpl": PLAIN, "a.inc": '<?php echo "{$a}";' }, ["tpl"], []],
  ])("of %j", async (files, extensions, doubtful) => {
    write(files);
    expect((await Project.open({ folders: [resolve(".")] }, {})).extensions).toEqual({
      extensions,
      doubtful,
    });
  });
});
