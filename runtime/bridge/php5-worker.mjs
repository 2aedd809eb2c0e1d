// Runs jobs on PHP 5.2 in WebAssembly. It has a thread of its own, since only ending that stops an endless loop.
import { parentPort, workerData } from "node:worker_threads";

import { getPHPLoaderModule } from "@php-wasm/node-5-2";
import { loadPHPRuntime, PHP } from "@php-wasm/universal";

const { mounts, code } = workerData;
const php = new PHP(await loadPHPRuntime(await getPHPLoaderModule(), { processId: 1 }));

for (const [path, root] of Object.entries(mounts)) {
  php.mkdir(path);
  await php.mount(path, (_, files) => {
    files.mount(files.filesystems.NODEFS, { root }, path);
    return () => files.unmount(path);
  });
}

// Each run is a request of its own: PHP forgets its functions, constants and statics afterwards.
parentPort.on("message", async () => {
  const [{ status }] = await Promise.allSettled([php.run({ code })]);
  parentPort.postMessage(status === "fulfilled");
});
parentPort.postMessage(true);
