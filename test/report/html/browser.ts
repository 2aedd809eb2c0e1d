import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, expect } from "@jest/globals";
import type * as Playwright from "playwright-core";

const require = createRequire(import.meta.url);

function chromiumPath(): string {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const path = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!path) throw new Error("These tests need Chromium: install it, or set CHROMIUM to its path.");
  return path;
}

type Open = (hash?: string, options?: Playwright.BrowserContextOptions) => Promise<Playwright.Page>;

/** Opens `report.html`. A test fails if its page throws, logs an error, opens a dialog or requests anything. */
export function useBrowser(): Open {
  let browser: Playwright.Browser;
  const faults: string[] = [];
  beforeAll(async () => {
    const { chromium } = require("playwright-core") as typeof Playwright;
    browser = await chromium.launch({ executablePath: chromiumPath() });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser.close());

  return async (hash = "", options = {}) => {
    const address = pathToFileURL(resolve("report.html")).href;
    const page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 800 }, ...options });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
    page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
    await page.goto(`${address}#${hash}`);
    if (options.javaScriptEnabled !== false) await page.waitForSelector("h1");
    return page;
  };
}

/** What axe finds against WCAG and its own best practices, as "rule: element". */
export async function accessibilityFaults(page: Playwright.Page): Promise<string[]> {
  await page.evaluate(require("axe-core").source);
  return page.evaluate(
    // Without `preload`, axe does not fetch style sheets, which the page's policy forbids.
    `axe.run({ preload: false }).then(({ violations }) =>
      violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => id + ": " + html)))`,
  );
}
