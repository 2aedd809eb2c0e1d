import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { SCRIPT, SCRIPT_PARAMETERS } from "../src/cli/precompiled.ts";

/** A call of `import`, as against a method or a property of that name. */
const DYNAMIC_IMPORT = /(?<![.\w$])import\((?![^()]*\)\{)/g;

/** Everyday tags, in a form that Template Lite and both Smarty dialects read. */
const TRIAL_TEMPLATE = `{* A page *}{assign var="n" value=$posts|@count}
<h1>{$title|default:"News"|escape}</h1>
{if $n > 1 && $user.name != ""}
{foreach from=$posts item=post}<li>{$post.title|truncate:20}</li>{foreachelse}None{/foreach}
{elseif $tags}{section name=i loop=$tags}{$tags[i]|upper}{/section}
{else}{literal}{}{/literal}{/if}
{capture name=day}{$updated|date_format:"%e %B"}{/capture}
{foreach from=$links key=url item=text}{include file="link.tpl" href="/$url/" text=$text depth=1}{/foreach}
`;

/** Migrates a small site, so that V8 compiles the functions which most runs need, and stores the result. */
const TRIAL_RUN = `
import { writeFileSync } from "node:fs";
import { CODE_CACHE, compileScript, runScript } from "./src/cli/precompiled.ts";

const dist = process.argv[2];
const script = compileScript(dist);
const { main } = runScript(dist, script);
const calls = ["site --from templatelite --to fenom", "site --from smarty2 --to smarty", "site/page.tpl --to fenom --out one"];
Promise.all(calls.map((call) => main([...call.split(" "), "--no-settings"]))).then(() => writeFileSync(dist + "/" + CODE_CACHE, script.createCachedData()));
`;

/** Every run needs it, and loading it apart is felt in a short one. So it goes in too, with its licence. */
const COMMANDER = createRequire(import.meta.url).resolve("commander");
const COMMANDER_LICENCE = `/* Includes commander:\n\n${readFileSync(join(dirname(COMMANDER), "LICENSE"), "utf8")}*/`;

async function bundled(options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({ ...options, format: "cjs", write: false });
  return outputFiles.map(({ text }) => text).join("");
}

/** Writes the command, and the precompiled form of the program that src/cli/precompiled.ts describes. */
export async function buildCli(shared: BuildOptions): Promise<void> {
  const [program, trial] = await Promise.all([
    bundled({
      ...shared,
      entryPoints: ["src/cli/main.ts"],
      minify: true,
      alias: { commander: COMMANDER },
      banner: { js: COMMANDER_LICENCE },
      define: { "import.meta.url": "moduleUrl" },
    }),
    bundled({ ...shared, stdin: { contents: TRIAL_RUN, resolveDir: "." } }),
    build({ ...shared, entryPoints: ["src/cli/bin.ts"], format: "cjs", outfile: "dist/cli.cjs" }),
  ]);
  // A script made from stored code cannot import by itself. It is read as Latin-1, which is quickest, and esbuild
  // leaves other characters unescaped in regular expressions.
  const body = program
    .replace(DYNAMIC_IMPORT, "importModule(")
    .replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const script = resolve("dist", SCRIPT);
  mkdirSync(dirname(script), { recursive: true });
  writeFileSync(script, `(function (${SCRIPT_PARAMETERS}) {${body}})`);

  // In a process of its own, because V8 takes compiled code only from one with the same flags.
  const cwd = mkdtempSync(join(tmpdir(), "tpl-migrate-build-"));
  try {
    mkdirSync(join(cwd, "site"));
    writeFileSync(join(cwd, "site/page.tpl"), TRIAL_TEMPLATE);
    writeFileSync(join(cwd, "trial.cjs"), trial);
    execFileSync(process.execPath, ["trial.cjs", resolve("dist")], {
      cwd,
      stdio: "pipe",
    });
  } catch (error) {
    // The command works without the stored code, so this must not fail an install.
    console.warn(`The command was not precompiled, and will start more slowly: ${String(error)}`);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
