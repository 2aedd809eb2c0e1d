#!/usr/bin/env node
// Node 22 and later can keep compiled code between runs, but only for what is loaded after this call.
const modules: { enableCompileCache?: () => unknown; builtinModules: unknown } =
  process.getBuiltinModule("node:module");
modules.enableCompileCache?.();

const [{ runProgram }, { processTerminal }] = await Promise.all([
  import("./program.ts"),
  import("./terminal.ts"),
]);
process.exitCode = await runProgram(process.argv.slice(2), processTerminal());
