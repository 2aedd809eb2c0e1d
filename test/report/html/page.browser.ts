import { describe, expect, test } from "@jest/globals";
import type { Page } from "playwright-core";
import { cli } from "../../cli/run.ts";
import { type Tree, useWorkspace, write } from "../../cli/workspace.ts";
import { accessibilityFaults, useBrowser } from "./browser.ts";

useWorkspace();
const open = useBrowser();

const PHONE = { viewport: { width: 360, height: 740 } };

const SITE: Tree = {
  "old/same.tpl": "{if $a}{if !$a}never{/if}{/if}",
  "new/same.tpl": "{if $a}{if !$a}never{/if}{/if}",
  "old/shop/cart.tpl": `<h1>Cart</h1>\n${"<hr>\n".repeat(20)}{if $n > 1}many items{/if}\n`,
  "new/shop/cart.tpl": `<h1>Cart</h1>\n${"<hr>\n".repeat(20)}{if $n >= 1}many items{/if}\n`,
  "old/shop/gone.tpl": "gone",
  "old/shop/lost.tpl": "lost",
  "old/huge.tpl": "x".repeat(501),
  "new/huge.tpl": "x".repeat(501),
  "tpl-migrate.ini": "[limits]\nfile-size = 500",
};

async function check(files: Tree): Promise<void> {
  write(files);
  await cli("check old new --from smarty --to smarty --report report.html");
}

function texts(page: Page, selector: string): Promise<string[]> {
  return page.locator(selector).allTextContents();
}

async function expectHeading(page: Page, name: string): Promise<void> {
  await page.getByRole("heading", { level: 1, name, exact: true }).waitFor();
}

/** Waits for the list to hold `count` of the files, and gives their names. */
async function listed(page: Page, count: string): Promise<string[]> {
  await page.getByRole("status").getByText(count, { exact: true }).waitFor();
  const rows = await page.locator(".file-name").allInnerTexts();
  return rows.map((row) => row.split("\n")[0]);
}

describe("the overview", () => {
  test("opens on the answer", async () => {
    await check(SITE);
    const page = await open();
    await expectHeading(page, "1 of 5 templates is equivalent");
    expect(await texts(page, ".tile b")).toEqual(["1", "3", "1", "83%"]);
    expect(await texts(page, ".cause summary > b")).toEqual(["2 files", "1 file", "1 file"]);
  });

  test("of a migration has the plugins and the PHP to paste, and says when nothing was compared", async () => {
    write({ "src/a.tpl": "{$a|shout}{$b|shout}" });
    await cli("src --from templatelite --to fenom --no-verify --report report.html");
    const page = await open();
    expect(await page.innerText("header p")).toBe("Migration of src, from Template Lite to Fenom");
    expect(await page.innerText(".lead")).toContain("No output was compared");
    expect(await texts(page, ".plugins td")).toEqual(["shout", "modifier", "2", "Not found"]);
    expect(await page.innerText("pre")).toContain("bootstrap.php");
  });

  test("is a text summary where scripts are off", async () => {
    await check(SITE);
    const page = await open("", { javaScriptEnabled: false });
    expect(await page.innerText("body")).toContain("5 templates: 1 equivalent, 3 to review, 1 failed");
  });
});

describe("a file", () => {
  test("shows the witness, the two outputs, and the finding on its line", async () => {
    await check(SITE);
    const page = await open("file=shop/cart.tpl");
    expect(await page.innerText(".witness pre")).toContain('"n": 1');
    expect(await texts(page, "mark.changed")).toEqual(["many·items", "="]);
    const row = page.locator(".row", { hasText: "The new version prints the first byte" });
    expect(await row.locator(".text").allTextContents()).toEqual([
      "{if $n > 1}many items{/if}",
      "{if $n >= 1}many items{/if}",
    ]);
    expect(
      await page.locator(".row", { hasText: "output-differs" }).locator(".before .number").innerText(),
    ).toMatch(/^2[12]$/);
  });

  test("folds unchanged lines until they are asked for", async () => {
    await check(SITE);
    const page = await open("file=shop/cart.tpl");
    const template = page.locator(".diff").last();
    expect(await template.innerText()).not.toContain("<h1>Cart</h1>");
    await template.getByRole("button", { name: /unchanged lines/ }).click();
    expect(await template.locator(".row").count()).toBe(22);
  });

  test("names the branches that were never reached", async () => {
    await check(SITE);
    expect(await texts(await open("file=same.tpl"), ".unreached")).toEqual([
      expect.stringContaining("never true"),
    ]);
  });

  test("that is not UTF-8 shows its bytes, or its text in a chosen encoding", async () => {
    const greeting = Buffer.from("\xcf\xf0\xe8\xe2\xe5\xf2 {$a}", "latin1");
    await check({ "old/a.tpl": greeting, "new/a.tpl": greeting });
    const page = await open("file=a.tpl");
    expect(await texts(page, ".text")).toEqual(["\\xCF\\xF0\\xE8\\xE2\\xE5\\xF2 {$a}"]);
    await page.getByLabel("Read it as").selectOption("windows-1251");
    expect(await texts(page, ".text")).toEqual(["Привет {$a}"]);
  });

  test("with a huge line or very many lines lays out only a part", async () => {
    const many = (word: string) => `${word}\n`.repeat(5000);
    const long = (word: string) => `${"x ".repeat(100_000)}${word}`;
    await check({
      "old/a.tpl": many("a"),
      "new/a.tpl": many("b"),
      "old/b.tpl": long("old"),
      "new/b.tpl": long("new"),
    });
    expect(await (await open("file=a.tpl")).locator(".row").count()).toBeLessThan(1300);
    const page = await open("file=b.tpl");
    expect(await texts(page, ".after mark.changed")).toEqual(["new", "new"]);
    expect((await page.innerText("main")).length).toBeLessThan(5000);
  });
});

test("template text, names and messages are only ever text", async () => {
  const markup = `</script></pre><img src=x onerror=alert(1)><svg onload=alert(2)>"'\`<!--`;
  const name = `<img src=x onerror=alert(3)> #&%20".tpl`;
  await check({
    [`old/${name}`]: `${markup}\u202e\x1b`,
    [`new/${name}`]: `x${markup}`,
    "old/__proto__.tpl": "",
  });
  const page = await open();
  await page.locator(".file-list a", { hasText: name }).click();
  await expectHeading(page, name);
  expect(await texts(page, ".before .text")).toContain(`${markup}<U+202E><U+001B>`);
  expect(await page.locator("img, svg").count()).toBe(0);
  expect(await page.title()).toContain(name);
});

describe("finding a file", () => {
  test("by status, cause and search, with the worst first", async () => {
    await check(SITE);
    const page = await open();
    expect(await listed(page, "5 templates")).toEqual([
      "huge.tpl",
      "shop/cart.tpl",
      "shop/gone.tpl",
      "shop/lost.tpl",
      "same.tpl",
    ]);
    await page.getByRole("link", { name: /^To review To review/ }).click();
    expect(await listed(page, "3 of 5 templates")).toEqual([
      "shop/cart.tpl",
      "shop/gone.tpl",
      "shop/lost.tpl",
    ]);
    await page.getByLabel("Cause").selectOption("only-in-old");
    expect(await listed(page, "2 of 5 templates")).toEqual(["shop/gone.tpl", "shop/lost.tpl"]);
    await page.getByRole("searchbox").pressSequentially("LOST exists only");
    expect(await listed(page, "1 of 5 templates")).toEqual(["shop/lost.tpl"]);
    await page.reload();
    expect(await page.getByRole("searchbox").inputValue()).toBe("LOST exists only");
    await page.getByRole("button", { name: "Clear filters" }).click();
    expect(await listed(page, "5 templates")).toHaveLength(5);
  });

  test("by the keyboard alone", async () => {
    await check(SITE);
    const page = await open();
    await page.keyboard.type("/shop/\n");
    await expectHeading(page, "shop/cart.tpl");
    await page.keyboard.press("n");
    expect(await page.innerText(":focus")).toContain("output-differs");
    await page.keyboard.type("jjjk");
    await expectHeading(page, "shop/gone.tpl");
    await page.goBack();
    await expectHeading(page, "shop/lost.tpl");
    await page.keyboard.type("o?");
    await expectHeading(page, "1 of 5 templates is equivalent");
    expect(await page.getByRole("dialog").innerText()).toContain("Next file");
  });

  test("among 2,000, of which only a screenful is laid out", async () => {
    write(
      Object.fromEntries(
        Array.from({ length: 2000 }, (_, index) => [`src/page-${1000 + index}.tpl`, `{$a eq ${index}}`]),
      ),
    );
    await cli("src --from smarty --to fenom --no-verify --dry-run --report report.html");
    const page = await open();
    expect(await listed(page, "2,000 templates")).toHaveLength(150);
    await page.locator(".list-end").scrollIntoViewIfNeeded();
    await page.getByText("page-1299.tpl").waitFor();
    await page.keyboard.type("/2999\n");
    await expectHeading(page, "page-2999.tpl");
    expect(await page.innerText(".after .text")).toContain("1999");
  });
});

describe("appearance", () => {
  test("follows the system's theme until the reader switches", async () => {
    await check(SITE);
    const background = (page: Page) => page.evaluate("getComputedStyle(document.body).backgroundColor");
    const [light, dark] = [await open("", { colorScheme: "light" }), await open("", { colorScheme: "dark" })];
    expect(await background(light)).not.toBe(await background(dark));
    await light.keyboard.press("t");
    await light.reload();
    expect(await background(light)).toBe(await background(dark));
  });

  test.each(["light", "dark"] as const)("is accessible in the %s theme", async (colorScheme) => {
    await check(SITE);
    for (const hash of ["", "file=shop/cart.tpl"])
      expect(await accessibilityFaults(await open(hash, { colorScheme }))).toEqual([]);
  });

  test("fits a phone, where the list is one tap from any file", async () => {
    const name = `${"long".repeat(30)}.tpl`;
    await check({ ...SITE, [`old/${name}`]: "a".repeat(300), [`new/${name}`]: "b".repeat(300) });
    const width = (page: Page) => page.evaluate("document.documentElement.scrollWidth");
    const page = await open(`file=${name}`, PHONE);
    expect(await width(page)).toBe(PHONE.viewport.width);
    await page.getByRole("button", { name: "Files" }).click();
    await page.locator("input:focus").waitFor();
    expect(await width(page)).toBe(PHONE.viewport.width);
  });
});
