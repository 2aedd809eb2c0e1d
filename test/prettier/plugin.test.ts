import { describe, expect, test } from "@jest/globals";
import { formatWithCursor } from "prettier";
import { DIALECT_NAMES } from "../../src/ast/index.ts";
import plugin from "../../src/prettier/index.ts";
import { render } from "../../src/render/index.ts";
import { formatOnce, formatStably } from "./format.ts";

describe("with the dialect detected", () => {
  test.each([
    ["Fenom", "{set $a=$b | upper}", "{set $a = $b|upper}"],
    ["Smarty", "{$a=1}{$a+1 nofilter}", "{$a = 1}{$a + 1 nofilter}"],
    ["other delimiters", "{{if $a>1}}{b}{{/if}}", "{{if $a > 1}}{b}{{/if}}"],
  ])("%s is recognised", async (_, source, expected) => {
    expect(await formatStably(source, "tpl")).toBe(expected);
  });

  test("a tag that one fitting dialect misreads stays so when its padding is gone", async () => {
    expect(await formatStably("{ if $a.'b'.$c }{ /if }", "tpl")).toBe("{if $a.'b'.$c}{/if}");
  });

  test.each(["<p>{$a} { $b }</p>\n", "<script>var a={ $gt }; {$b}</script>\n", "{ $i}{ $o=l}"])(
    "padded variables alone do not prove that they are tags: %j",
    async (source) => {
      expect(await formatStably(source, "tpl")).toBe(source);
    },
  );

  test("only what is safe in every dialect that fits is changed", async () => {
    // Smarty 2 ends the value at a blank, and Fenom swallows the line break after it.
    expect(await formatStably("<p>\n{$a+1}\n{$b }</p>\n", "tpl")).toBe("<p>\n  {$a+1}\n{$b}</p>\n");
  });
});

describe("pragmas", () => {
  test.each([
    ["{* @format *}\n", true],
    ["{**\n * A list.\n *\n * @prettier\n *}\n", true],
    ["{* mail@format *}\n", false],
    ["a{* @format *}\n", false],
  ])("requirePragma on %j", async (start, isFormatted) => {
    const formatted = await formatOnce(`${start}{$a+1}`, "smarty", { requirePragma: true });
    expect(formatted).toBe(start + (isFormatted ? "{$a + 1}" : "{$a+1}"));
  });

  test("checkIgnorePragma", async () => {
    const source = "{* @noformat *}{$a+1}";
    expect(await formatOnce(source, "smarty", { checkIgnorePragma: true })).toBe(source);
  });

  test.each(DIALECT_NAMES)("insertPragma prints nothing in %s", async (dialect) => {
    for (const source of ["a\n", "\na\n", "{* b *}\na\n"]) {
      const formatted = await formatStably(source, dialect, { insertPragma: true });
      expect(formatted).toMatch(/^\{\* @format\s\*\}/);
      expect(render(formatted, { dialect })).toBe(render(source, { dialect }));
    }
  });

  test("insertPragma has a line of its own before a block element", async () => {
    expect(await formatStably("<p>a</p>\n", "templatelite", { insertPragma: true })).toBe(
      "{* @format *}\n<p>a</p>\n",
    );
  });

  test("insertPragma is stable before a tag that breaks", async () => {
    const formatted = await formatStably(" {a b=1 c=2}", "templatelite", {
      insertPragma: true,
      printWidth: 9,
    });
    expect(formatted).toBe("{* @format *} {a\n  b=1\n  c=2\n}");
  });

  test("insertPragma takes the delimiters", async () => {
    const options = { insertPragma: true, templateDelimiters: "<{ }>" };
    expect(await formatStably("a", "smarty2", options)).toBe("<{* @format *}>\na");
  });
});

test("tabWidth and endOfLine are honoured, in broken tags too", async () => {
  const options = { tabWidth: 4, endOfLine: "auto", printWidth: 16 };
  expect(await formatStably("<p>\r\n{a b=1 c=2 d=3}\r\n</p>", "smarty", options)).toBe(
    "<p>\r\n    {a\r\n        b=1\r\n        c=2\r\n        d=3\r\n    }\r\n</p>\r\n",
  );
});

test("the cursor stays at its word", async () => {
  const source = "<ul>\n{if $a>1}\n<li>{$a+1} word</li>\n{/if}\n</ul>\n";
  const options = { parser: "smarty", plugins: [plugin], cursorOffset: source.indexOf("ord") };
  const { formatted, cursorOffset } = await formatWithCursor(source, options);
  expect(formatted.slice(cursorOffset)).toBe("ord</li>\n  {/if}\n</ul>\n");
});

test("a wrong templateDelimiters says what is expected", async () => {
  await expect(formatOnce("a", "smarty", { templateDelimiters: "<{}>" })).rejects.toThrow('such as "<{ }>"');
});

test("replacement characters with no file to vouch for them are refused", async () => {
  await expect(formatOnce("a\ufffd", "smarty")).rejects.toMatchObject({ code: "not-utf8" });
});

test("a result that indentation would blow up is refused", async () => {
  const source = "<div>\n".repeat(60) + "a\n".repeat(80_000);
  await expect(formatOnce(source, "smarty", { tabWidth: 8 })).rejects.toMatchObject({
    code: "limit-exceeded",
  });
});
