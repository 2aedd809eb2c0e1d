import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import { loadPHPRuntime, PHP } from "@php-wasm/universal";

import type { Bytes } from "../../src/php/bytes.ts";
import type { PhpVersion } from "../../src/php/value.ts";

/** Real PHP 5.2 or 8.2 in WebAssembly. It sees only the files that it is given. */
export interface RealPhp {
  /** Runs a script that starts with `<?php`, and gives what it printed, even if it died. */
  run(code: string): Promise<Bytes>;
  write(file: string, content: string | Uint8Array): void;
  /** Copies a folder of the host, with all below it. */
  copy(hostFolder: string, phpFolder: string): void;
  close(): void;
}

export async function startPhp(version: PhpVersion): Promise<RealPhp> {
  const build = await (version === 5 ? import("@php-wasm/node-5-2") : import("@php-wasm/node-8-2"));
  const php = new PHP(await loadPHPRuntime(await build.getPHPLoaderModule(), { processId: 1 }));
  const write: RealPhp["write"] = (file, content) => {
    php.mkdirTree(path.posix.dirname(file));
    php.writeFile(file, typeof content === "string" ? content : new Uint8Array(content));
  };
  const copy: RealPhp["copy"] = (hostFolder, phpFolder) => {
    for (const entry of readdirSync(hostFolder, { withFileTypes: true })) {
      const [from, to] = [path.join(hostFolder, entry.name), `${phpFolder}/${entry.name}`];
      if (entry.isDirectory()) copy(from, to);
      else write(to, readFileSync(from));
    }
  };
  return {
    write,
    copy,
    async run(code) {
      const response = await php.run({ code }).catch((error: { response?: { bytes: Uint8Array } }) => {
        if (!error.response) throw error;
        return error.response;
      });
      return Buffer.from(response.bytes).toString("latin1");
    },
    close: () => php.exit(),
  };
}
