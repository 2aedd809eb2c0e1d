import { type Bytes, isAscii } from "../bytes.ts";
import { toArray, toBytes } from "../convert.ts";
import { wrap } from "../integer.ts";
import { type PhpRuntime, refuse, UnsupportedError } from "../runtime.ts";
import { join, rtrim } from "../text.ts";
import { rawurldecode, rawurlencode, urldecode, urlencode } from "../url.ts";
import { PhpArray, PhpObject, type Value } from "../value.ts";
import { descend } from "./array-tools.ts";
import { define, type Definitions, textFunction } from "./definition.ts";

/** In the order of the `PHP_URL_*` constants. */
export const URL_PARTS = ["scheme", "host", "port", "user", "pass", "path", "query", "fragment"] as const;
/** In the order of the bits of the `PATHINFO_*` constants. */
export const PATH_PARTS = ["dirname", "basename", "extension", "filename"] as const;
const ALL_PATH_PARTS = 2 ** PATH_PARTS.length - 1;
export const QUERY_RFC3986 = 2;

const IP_ADDRESS = /^(?:(?:0|[1-9]\d{0,2})\.){3}(?:0|[1-9]\d{0,2})$/;

/** PHP's reading of anything less regular has changed from version to version. */
const REGULAR_URL =
  /^(?:(?<scheme>[a-z][a-z\d+.-]*):\/\/(?:(?<user>[^:@/?#]+)(?::(?<pass>[^@/?#]+))?@)?(?<host>[^:@/?#[\]]+)(?::(?<port>[1-9]\d{0,3}))?(?=\/|[?#][^/:@]*$|$)|(?!\/\/|[^]*:)(?=[^?#]))(?<path>[^?#]+)?(?:\?(?<query>[^#]+))?(?:#(?<fragment>[^?]+))?$/i;

function basename(path: Bytes, suffix: Bytes, php: PhpRuntime): Bytes {
  if (php.version === 5 && !isAscii(path))
    throw new UnsupportedError("a path that PHP 5 reads by the locale");
  const trimmed = rtrim(path, "/");
  const name = trimmed.slice(trimmed.lastIndexOf("/") + 1);
  return name !== suffix && name.endsWith(suffix) ? name.slice(0, name.length - suffix.length) : name;
}

function dirname(path: Bytes): Bytes {
  if (path === "") return path;
  const trimmed = rtrim(path, "/");
  if (trimmed !== "" && !trimmed.includes("/")) return ".";
  return rtrim(trimmed.slice(0, trimmed.lastIndexOf("/") + 1), "/") || "/";
}

function pathinfo(path: Bytes, flags: number, php: PhpRuntime): Value {
  const name = basename(path, "", php);
  const dot = name.lastIndexOf(".");
  const values = [
    dirname(path) || null,
    name,
    dot < 0 ? null : name.slice(dot + 1),
    dot < 0 ? name : name.slice(0, dot),
  ];
  const parts = PATH_PARTS.map(
    (part, bit) => [part, flags & (1 << bit) ? (values[bit] ?? null) : null] as const,
  ).filter(([, value]) => value !== null);
  return flags === ALL_PATH_PARTS ? PhpArray.of(parts) : (parts[0]?.[1] ?? "");
}

function parseUrl(url: Bytes, component: number, php: PhpRuntime): Value {
  const groups: Partial<Record<string, string>> | undefined =
    url === "" ? { path: "" } : /[\0-\x1f\x7f]/.test(url) ? undefined : REGULAR_URL.exec(url)?.groups;
  if (!groups) throw new UnsupportedError("parse_url of an irregular URL");
  const parts = URL_PARTS.map(
    (part) => [part, (part === "port" && groups.port ? Number(groups.port) : groups[part]) ?? null] as const,
  );
  if (component < 0) return PhpArray.of(parts.filter(([, value]) => value !== null));
  const part = parts[component];
  return part ? part[1] : refuse("parse_url(): There is no such component", false, php);
}

function buildQuery(data: PhpArray, prefix: Bytes, encode: typeof urlencode, php: PhpRuntime): Bytes[] {
  const pairs = (array: PhpArray, outer: Bytes | undefined, depth: number): Bytes[] => {
    descend(array.size, depth, php);
    return [...array.entries].flatMap(([key, value]) => {
      const own = typeof key === "string" ? encode(key, php) : (outer === undefined ? prefix : "") + key;
      const name = outer === undefined ? own : `${outer}%5B${own}%5D`;
      if (value instanceof PhpArray || value instanceof PhpObject)
        return pairs(toArray(value, php), name, depth + 1);
      return value === null ? [] : [`${name}=${value === false ? "0" : encode(toBytes(value, php), php)}`];
    });
  };
  return pairs(data, undefined, 0);
}

function ipToNumber(address: Bytes, php: PhpRuntime): Value {
  const bytes = IP_ADDRESS.test(address) ? address.split(".").map(Number) : [];
  if (bytes.length > 0 && bytes.every((byte) => byte <= 0xff))
    return wrap(BigInt(Buffer.from(bytes).readUInt32BE()), php.version);
  if (php.version === 5 || address.includes("\0"))
    throw new UnsupportedError("ip2long of an irregular address");
  return false;
}

function numberToIp(address: Bytes): Bytes {
  if (!/^(?:0|-?[1-9]\d{0,9})$/.test(address) || Math.abs(Number(address)) >= 2 ** 32)
    throw new UnsupportedError("long2ip of an irregular number");
  return [24n, 16n, 8n, 0n].map((shift) => (BigInt(address) >> shift) & 0xffn).join(".");
}

export const LOCATION_FUNCTIONS: Definitions = {
  ip2long: define(["string"], "int", ([address], php) => ipToNumber(address, php)),
  long2ip: define(["mixed"], "string", ([address], php) => numberToIp(toBytes(address, php))),
  urlencode: textFunction(urlencode),
  rawurlencode: textFunction(rawurlencode),
  urldecode: textFunction(urldecode),
  rawurldecode: textFunction(rawurldecode),
  parse_url: define(["string", "int?"], "mixed", ([url, component = -1], php) =>
    parseUrl(url, component, php),
  ),
  http_build_query: define(
    ["mixed", "string?", "string|null?", "int?"],
    "string",
    ([data, prefix = "", separator = "&", encoding], php) => {
      if (!(data instanceof PhpArray || data instanceof PhpObject))
        return refuse("http_build_query(): The data must be an array", false, php);
      const pairs = buildQuery(
        toArray(data, php),
        prefix,
        encoding === QUERY_RFC3986 ? rawurlencode : urlencode,
        php,
      );
      return join(pairs, separator.replace(/\0.*/s, ""), php);
    },
  ),
  basename: define(["string", "string?"], "string", ([path, suffix = ""], php) =>
    basename(path, suffix, php),
  ),
  dirname: define(["string", "int?"], "string", ([path, levels = 1], php) => {
    if (levels < 1) return refuse("dirname(): The levels must be at least 1", null, php);
    let parent = path;
    for (let level = 0; level < levels && dirname(parent) !== parent; level++) parent = dirname(parent);
    return parent;
  }),
  pathinfo: define(["string", "int?"], "mixed", ([path, flags = ALL_PATH_PARTS], php) =>
    pathinfo(path, flags, php),
  ),
};
