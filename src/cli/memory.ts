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

/** Frees the trees of a conversion, which V8 would keep until after the workers have taken memory of their own. */
export function collectGarbage(templateCount: number): void {
  if (templateCount < LARGE_SITE) return;
  process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
  const collect = process.getBuiltinModule("node:vm").runInNewContext("gc") as () => void;
  collect();
  // Only the next collection hands the emptied pages back to the system.
  collect();
}
