import { describe, expect, test } from "@jest/globals";
import { DIALECT_NAMES } from "../../src/ast/index.ts";
import { formatStably } from "./format.ts";

// The ways in which template formatters are known to damage pages.
describe.each(DIALECT_NAMES)("%s", (dialect) => {
  const formatted = (source, options) => formatStably(source, dialect, options);

  test("a condition in an attribute keeps its strings and gains no line breaks", async () => {
    const source = `<option class="a{if $n=="1"||$n==" 2 "} on{/if}"{if $n=="1"} selected{/if}>\n`;
    expect(await formatted(source, { printWidth: 20 })).toBe(
      `<option class="a{if $n == '1' || $n == ' 2 '} on{/if}"{if $n == "1"} selected{/if}>\n`,
    );
  });

  test("blocks in a <pre> do not drift to the right", async () => {
    const content = "<pre>\n{if $a}\n   one\n {if $b}\ntwo\n {/if}\n{/if}\n</pre>";
    expect(await formatted(`<div>\n<div>\n${content}\n</div>\n</div>\n`)).toBe(
      `<div>\n  <div>\n    ${content}\n  </div>\n</div>\n`,
    );
  });

  test("a text mail keeps every space, and has its tags tidied", async () => {
    const mail = (tag) => `  Dear <name>,  \n\n\n${tag}\n    Write to <help@example.org>.\n{/if}\n-- \nUs`;
    expect(await formatted(mail("{if $a>1 }"))).toBe(mail("{if $a > 1}"));
  });

  test("strict white space changes tags only", async () => {
    const page = (tag) => `<ul>  \n\n\n${tag}\n<li>a</li>\n      {/if}\n</ul>`;
    expect(await formatted(page("{if $a>1 }"), { htmlWhitespaceSensitivity: "strict" })).toBe(
      page("{if $a > 1}"),
    );
  });

  test("a start tag that each branch begins in its own way is no error", async () => {
    const source =
      '<nav>\n{if $a}<a href="#"{else}<span{/if} id="b">\nc\n{if $a}</a>{else}</span>{/if}\n</nav>\n';
    expect(await formatted(source)).toBe(
      '<nav>\n  {if $a}<a href="#"{else}<span{/if} id="b">\n    c\n  {if $a}</a>{else}</span>{/if}\n</nav>\n',
    );
  });

  test("an HTML comment with tags in it gains no lines", async () => {
    const comment = "<!--\n\n{if $a}\n<p>old</p>\n\n\n{/if}\n -->";
    expect(await formatted(`<div>\n${comment}\n</div>\n`)).toBe(`<div>\n  ${comment}\n</div>\n`);
  });

  test("tags in scripts and styles are not taken for their braces", async () => {
    const source = "<style>\na:after{$rule}\n</style>\n<script>\nvar a={$a},b=[{if $b}1{/if}];\n</script>\n";
    expect(await formatted(source)).toBe(source.replace("\na:", "\n  a:").replace("\nvar", "\n  var"));
  });
});
