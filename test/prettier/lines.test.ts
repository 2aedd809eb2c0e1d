import { describe, expect, test } from "@jest/globals";
import { DIALECT_NAMES } from "../../src/ast/index.ts";
import { formatStably } from "./format.ts";

/** Each is its own result, and must come back from lines that all start at the margin or all stand far right. */
const NESTED = {
  "elements and blocks together": `<ul>
  {if $a}
    <li>
      <a href="#">
        {$b} and text
      </a>
    </li>
  {elseif $b}
    <li><img src="a"><br/></li>
  {else}
    <li>none</li>
  {/if}
</ul>`,
  "an element opened in both branches": `<main>
  {if $a}
    <div class="a">
  {else}
    <div class="b">
  {/if}
    <p>text</p>
  </div>
</main>`,
  "a wrapper that depends on a condition": `<main>
  {if $a}
    <div>
  {/if}
    <p>text</p>
  {if $a}
    </div>
  {/if}
</main>`,
  "one element opened by either of two conditions": `<main>
  {if $a}<div class="a">{/if}
  {if $b}<div class="b">{/if}
    <p>text</p>
  </div>
</main>`,
  "a row that ends and begins in a branch": `<table>
  <tr>
    <td>a</td>
    {if $a}
      </tr>
      <tr>
    {/if}
    <td>b</td>
  </tr>
</table>`,
  "closing tags that are left out": `<table>
  <tr>
    <td>a
    <td>
      <ul>
        <li>b
        <li>c
      </ul>
  <tr>
    <td>d
</table>`,
  "items that a branch leaves open": `<ul>
  {if $a}<li>a{/if}
  {if $b}<li>b</li>{/if}
</ul>`,
  "a font and a paragraph that never close": `<div>
  <font size="1">a
  <p>b
  <hr>
</div>`,
  "a form around the start of a table": `<div>
  <table><form>
    <tr>
      <td>a</td>
    </tr>
  </form></table>
</div>`,
  "a header": `<html>
  <body>
    <div id="page">
      <h1>a</h1>`,
  "a footer": `<p>a</p>
</div>
</body>`,
  "attributes on lines of their own": `<div>
  <input type="text"
    {if $a}
      disabled
    {/if}
    name="b"
  >
</div>`,
};

describe.each(DIALECT_NAMES)("%s indents", (dialect) => {
  test.each(Object.entries(NESTED))("%s", async (_, expected) => {
    for (const margin of ["", "\t\t   "])
      expect(await formatStably(expected.replace(/\n */g, `\n${margin}`), dialect)).toBe(`${expected}\n`);
  });
});

const expectFormatted = async (dialect, source, expected = source, options = {}) =>
  expect(await formatStably(source, dialect, options)).toBe(expected);

describe("nesting", () => {
  test("cases stand within their switch", () =>
    expectFormatted(
      "fenom",
      "<div>\n{switch $a}\n{case 1}\n<p>a</p>\n{default}\n<p>b</p>\n{/switch}\n</div>\n",
      "<div>\n  {switch $a}\n    {case 1}\n      <p>a</p>\n    {default}\n      <p>b</p>\n  {/switch}\n</div>\n",
    ));

  test("a loop closes the group that its last pass opened, not the element around it", () =>
    expectFormatted(
      "smarty",
      `<div>
  {foreach $a as $b}
    {if !$b@first}
      </div>
    {/if}
    <div>
      <p>{$b}</p>
  {/foreach}
  </div>
  <hr>
</div>
`,
    ));

  test("blank lines shrink to one, and leave the edges of a block", () =>
    expectFormatted(
      "smarty",
      "\n\n<div>  \n\n<p>a</p>\t\n\n\n\n<p>b</p>\n\n</div>\n\n\n",
      "<div>\n  <p>a</p>\n\n  <p>b</p>\n</div>\n",
    ));

  test("a child template is free outside its blocks", () =>
    expectFormatted(
      "smarty",
      '{extends "a"}\n\n\n   {block b}\n<b>x</b>\n   {/block}',
      '{extends "a"}\n\n{block b}\n  <b>x</b>\n{/block}\n',
    ));

  test("tags that never close stop adding depth", async () => {
    const formatted = await formatStably("<div>\n".repeat(500), "smarty");
    expect(Math.max(...formatted.split("\n").map((line) => line.length))).toBe(125);
  });
});

describe("a line break that the engine swallows", () => {
  const tight = "<p><b>a</b>{if $a}\n<i>b</i>{/if}</p>\n";

  test.each(DIALECT_NAMES)("gets no indentation between inline elements in %s", (dialect) =>
    expectFormatted(dialect, tight),
  );

  test('gets it with htmlWhitespaceSensitivity "ignore"', () =>
    expectFormatted("smarty", tight, tight.replace("\n", "\n  "), { htmlWhitespaceSensitivity: "ignore" }));

  test("keeps the blank that protects it", () => expectFormatted("fenom", "<b>a</b>{$a} \n{$b}<hr>\n"));

  test("follows a printed value in Fenom alone", async () => {
    const source = "<p>\n  {$a}\n{$b}</p>\n";
    await expectFormatted("fenom", source);
    await expectFormatted("smarty", source, "<p>\n  {$a}\n  {$b}</p>\n");
  });

  test("is not made up for by indentation that Fenom drops before the first case", () =>
    expectFormatted(
      "fenom",
      " \n{switch $a}\n{case 1}<b>a</b>{/switch}<hr>\n",
      " \n{switch $a}\n  {case 1}<b>a</b>{/switch}<hr>\n",
    ));

  test("at the end of a file does not make up for a space", () =>
    expectFormatted("fenom", "{if $a}<b>a</b>{/if}\n {set $b = 1}"));

  test("counts from one pass of a loop to the next", () =>
    expectFormatted("smarty", "<p>\n  {foreach $a as $b}\n<b>{$b}</b>{/foreach}</p>\n"));

  test("counts where a jump leaves a loop", () =>
    expectFormatted("smarty", "<p>{foreach $a as $b}x{if $b}{break}{/if} {/foreach}\ny</p>\n"));

  test("counts at the edges of a file, which may be included amid words", () =>
    expectFormatted("smarty", "{if $a}\n<b>a</b>{/if}<i>b</i>"));

  test("counts beside a block that is styled inline", () =>
    expectFormatted("smarty", '<p>a{if $a}\n<div style="display: inline">b</div>{/if}</p>\n'));

  test("counts in Template Lite's {strip}, which trims printed lines", () =>
    expectFormatted(
      "templatelite",
      "<p>{strip}\n<b>a</b>\n<b>b</b>{if $a}\nc{/if}{/strip}</p>\n",
      "<p>{strip}\n  <b>a</b>\n  <b>b</b>{if $a}\nc{/if}{/strip}</p>\n",
    ));
});

describe("is left alone:", () => {
  const text = "\n      a  \n\n\n b\n\t";
  test.each([
    ["<pre>", "</pre>"],
    ["<TEXTAREA>", "</TEXTAREA>"],
    ['<span style="white-space: pre-wrap"><span></span>', "</span>"],
    ['<a title="', '"></a>'],
    ["<a title={if $a}'", "'{/if}></a>"],
    ["<!--", "-->"],
    ["<![CDATA[", "]]>"],
    ["[[!list? &a=`[[+b]]`", "]]"],
    ["{*", "*}"],
    ["{literal}", "{/literal}"],
    ["{capture name=a}", "{/capture}"],
    ["{translate}", "{/translate}"],
    ["{php}", "{/php}"],
    ['<script type="text/template">', "x</script>"],
    ["{if $a}<pre>{/if}", "{if $a}</pre>{/if}"],
    ["{* prettier-ignore-start *}{ $a }", "{* prettier-ignore-end *}"],
  ])("%s…%s, but not what follows", (open, close) =>
    expectFormatted(
      "smarty2",
      `<div>\n${open}${text}${close}\n<hr>\n</div>\n`,
      `<div>\n  ${open}${text}${close}\n  <hr>\n</div>\n`,
    ),
  );

  test("the start of a file that closes a <pre> of another", () =>
    expectFormatted("smarty", `<b>a</b>${text}</pre>\n  <hr>\n`, `<b>a</b>${text}</pre>\n<hr>\n`));

  test.each(['{\n    "html": "a <b>{$a}</b>"\n}', "if (a)\n    b = `\n<p>\n</p>`;"])(
    "code with markup in a string: %j",
    (code) => expectFormatted("smarty", code),
  );

  test("PHP that runs to the end of the file", () => expectFormatted("templatelite", "<hr><?php echo 1;"));

  test("the last line break, where the branches disagree on the markup before it", () =>
    expectFormatted("smarty2", "<hr>{if $a}<b{/if} a>\n"));

  test("a branch that prints plain text", () =>
    expectFormatted(
      "smarty",
      `{if $html}\n<p>a</p>\n{else}${text}{/if}`,
      `{if $html}\n  <p>a</p>\n{else}${text}{/if}`,
    ));

  test("a macro that is called in a <pre>", () =>
    expectFormatted("smarty", `{function m}<b>${text}</b>{/function}<pre>{m}</pre>\n`));

  test("a block of a child template that holds no markup", () =>
    expectFormatted("smarty", `{extends "a"}\n{block js}${text}{/block}\n{block b}<hr>{/block}\n`));

  test.each([
    ["a block", "{if $a==1}\n <p>\n{ $b }</p>\n     {/if}"],
    ["an element", "<table>\n<tr><td>{ $a }</td>\n      </tr></table>"],
    ["a line of text", "a { $b } c"],
  ])("%s after prettier-ignore", (_, node) =>
    expectFormatted(
      "smarty2",
      `<div>\n{* prettier-ignore *}\n${node}\n<p>{ $c }</p>\n</div>\n`,
      `<div>\n  {* prettier-ignore *}\n  ${node}\n  <p>{$c}</p>\n</div>\n`,
    ),
  );
});

describe("a script", () => {
  const inPage = (code, indent = "") => `<div>\n${indent}<script>\n${code}\n${indent}</script>\n</div>\n`;

  test("moves as a whole", () =>
    expectFormatted(
      "smarty",
      inPage("if (a < b) {\n    {if $a}\n   f('<p>');\n    {/if}\n\n\n}"),
      inPage("    if (a < b) {\n        {if $a}\n       f('<p>');\n        {/if}\n\n\n    }", "  "),
    ));

  test("takes spaces for its tabs", () =>
    expectFormatted("smarty", inPage("\t\tf(`a`,\n\t\t\t1);"), inPage("    f(`a`,\n      1);", "  ")));

  test.each([
    ["a template literal", "a = `one\n two`;\nb = 1;"],
    ["a continued string", "a = 'one\\\n two';\nb = 1;"],
    ["a string across a swallowed line break", "a = 'one{if $a}\ntwo{/if}';\nb = 1;"],
    ["a literal block", "a = 1;\n{literal}\nb = 1;\n{/literal}"],
  ])("stays for %s", (_, code) => expectFormatted("smarty", inPage(code), inPage(code, "  ")));
});
