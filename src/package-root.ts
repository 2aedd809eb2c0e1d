/** This file and the built chunks both lie one folder below the package's root. */
export const PACKAGE_ROOT: URL = new URL("../", import.meta.url);
