/** Below this many templates, a run is over before its garbage matters. */
const LARGE_SITE = 500;

/**
 * On a machine with memory to spare, V8 lets the heap grow to four times what is alive before it collects.
 * That would take a large site past a gigabyte. The flag holds for every thread.
 */
export function economiseMemory(templateCount: number): void {
  if (templateCount >= LARGE_SITE)
    process.getBuiltinModule("node:v8").setFlagsFromString("--heap-growing-percent=50");
}
