import { type ChildProcessByStdio, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import path from "node:path";
import type { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";

import { PACKAGE_ROOT } from "../../package-root.ts";

/** A living PHP that does the job in its workspace whenever it is asked to. */
export interface Runner {
  readonly is32Bit: boolean;
  /** Settles once PHP has ended or been stopped. It rejects only if PHP cannot be started. */
  run(): Promise<void>;
  close(): Promise<void>;
}

export interface RunnerSettings {
  readonly workspace: string;
  readonly engineFolder: string;
  /** Milliseconds for one render. */
  readonly timeout: number;
}

const bridgeFolder = (): string => fileURLToPath(new URL("runtime/bridge", PACKAGE_ROOT));

const PHP_SETTINGS = [
  // A page's own PHP runs on invented data, and should not act on it.
  "disable_functions=exec,passthru,pcntl_exec,popen,proc_open,shell_exec,system,mail,curl_exec,curl_multi_exec,fsockopen,pfsockopen,stream_socket_client",
  "allow_url_fopen=0",
  // Forked processes share the cache, so the engine's classes are compiled once.
  "opcache.enable_cli=1",
  "opcache.file_update_protection=0",
  "opcache.jit=off",
].flatMap((setting) => ["-d", setting]);

/** How long PHP gets, past a render's limit, to stop by itself. */
const GRACE = 2000;

/** The `php` command. */
export class CommandRunner implements Runner {
  readonly is32Bit = false;
  readonly #command: string;
  readonly #settings: RunnerSettings;
  #php: ChildProcessByStdio<Writable, Readable, null> | undefined;

  constructor(command: string, settings: RunnerSettings) {
    this.#command = command;
    this.#settings = settings;
  }

  async run(): Promise<void> {
    const php = (this.#php ??= await this.#start());
    const token = randomUUID();
    await new Promise<void>((resolve) => {
      let tail = "";
      const timer = setTimeout(() => php.kill("SIGKILL"), this.#settings.timeout + GRACE);
      const finish = (): void => {
        clearTimeout(timer);
        php.stdout.off("data", read);
        php.off("exit", finish);
        resolve();
      };
      // A template may write to standard output itself, so only the token counts.
      const read = (chunk: Buffer): void => {
        tail = tail.slice(-token.length) + chunk.toString("latin1");
        if (tail.includes(token)) finish();
      };
      php.stdout.on("data", read);
      php.on("exit", finish);
      php.stdin.write(`${token}\n`);
    });
  }

  async close(): Promise<void> {
    const php = this.#php;
    if (!php) return;
    php.stdin.end();
    await once(php, "exit");
  }

  async #start(): Promise<ChildProcessByStdio<Writable, Readable, null>> {
    const { workspace, engineFolder, timeout } = this.#settings;
    const script = [
      path.join(bridgeFolder(), "serve.php"),
      workspace,
      engineFolder,
      String(Math.ceil(timeout / 1000)),
    ];
    const php = spawn(this.#command, [...PHP_SETTINGS, ...script], { stdio: ["pipe", "pipe", "ignore"] });
    php.on("exit", () => (this.#php = undefined));
    // A PHP that has died is noticed by its exit, and by the result that it did not write.
    php.stdin.on("error", () => undefined);
    await once(php, "spawn");
    return php;
  }
}

/** The runtime leaks a little with each request, and much with each fatal error. */
const JOBS_PER_THREAD = 1000;
const FAILURES_PER_THREAD = 50;

/** PHP 5.2 in WebAssembly, which sees only the folders that a job needs. */
export class WasmRunner implements Runner {
  readonly is32Bit = true;
  readonly #settings: RunnerSettings;
  #thread: { readonly worker: Worker; jobs: number; failures: number } | undefined;

  constructor(settings: RunnerSettings) {
    this.#settings = settings;
  }

  async run(): Promise<void> {
    const thread = (this.#thread ??= { worker: await this.#start(), jobs: 0, failures: 0 });
    thread.worker.postMessage("run");
    const signal = AbortSignal.timeout(this.#settings.timeout);
    const [answer] = await Promise.allSettled([once(thread.worker, "message", { signal })]);
    if (answer.status === "fulfilled" && answer.value[0] !== true) thread.failures++;
    if (
      answer.status === "rejected" ||
      ++thread.jobs === JOBS_PER_THREAD ||
      thread.failures === FAILURES_PER_THREAD
    )
      await this.close();
  }

  async close(): Promise<void> {
    const worker = this.#thread?.worker;
    this.#thread = undefined;
    await worker?.terminate();
  }

  async #start(): Promise<Worker> {
    const { workspace, engineFolder } = this.#settings;
    const workerData = {
      mounts: { "/bridge": bridgeFolder(), "/workspace": workspace, "/engine": engineFolder },
      code: "<?php require '/bridge/job.php'; TplMigrateJob::run('/workspace', '/engine');",
    };
    const worker = new Worker(path.join(bridgeFolder(), "php5-worker.mjs"), {
      workerData,
      execArgv: [],
      stdout: true,
      stderr: true,
    });
    worker.stdout.resume();
    worker.stderr.resume();
    await once(worker, "message");
    return worker;
  }
}
