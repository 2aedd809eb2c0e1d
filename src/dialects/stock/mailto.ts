import type { Bytes } from "../../php/bytes.ts";
import { toBool, toBytes } from "../../php/convert.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import type { Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "./attributes.ts";
import { hexEntities, mapBytes, percentEncode } from "./characters.ts";
import type { Conventions } from "./conventions.ts";
import { callForText } from "./php-calls.ts";

interface MailtoRules {
  /** The mail headers that the link sets, in order. */
  readonly headers: (attributes: Attributes) => (readonly [name: Bytes, value: Value])[];
  /** What stays readable in a list of recipients, once it is encoded. */
  readonly keptInRecipients: RegExp;
  readonly text: (attributes: Attributes) => Value | undefined;
  readonly extra: (attributes: Attributes) => Bytes | undefined;
  readonly escape: (text: Bytes, php: PhpRuntime) => Bytes;
  /** `mailto:` as `encode="hex"` writes it. */
  readonly hexScheme: Bytes;
  /** The scripts that write the link, by the name of their encoding. */
  readonly scripts: ReadonlyMap<Bytes, (link: Bytes, php: PhpRuntime) => Bytes>;
}

const RECIPIENTS = ["cc", "bcc", "followupto"];
const TOPICS = ["subject", "newsgroups"];

export const SMARTY_MAILTO: Omit<MailtoRules, "escape" | "scripts"> = {
  headers: (attributes) =>
    attributes
      .others()
      .filter(([name, value]) => TOPICS.includes(name) || (RECIPIENTS.includes(name) && toBool(value))),
  keptInRecipients: /%40|%2C/g,
  text: (attributes) => attributes.value("text"),
  extra: (attributes) => attributes.text("extra"),
  hexScheme: "&#109;&#97;&#105;&#108;&#116;&#111;&#58;",
};

export const evalOfWrite = (link: Bytes, php: PhpRuntime): Bytes =>
  `eval(unescape('${percentEncode(`document.write('${link}');`, php)}'))`;

export const writeCharCodes = (link: Bytes, php: PhpRuntime): Bytes =>
  `document.write(String.fromCharCode(${mapBytes(link, php, (byte) => `,${byte.charCodeAt(0)}`).slice(1)}))`;

export function mailto({ complain }: Conventions, rules: MailtoRules): FunctionPlugin {
  return (values, { php }) => {
    const attributes = new Attributes(values, php);
    const address = attributes.filledText("address");
    if (address === undefined) return complain("mailto: missing 'address' parameter", php);

    const headers = rules.headers(attributes).map(([name, value]) => {
      const encoded = callForText(php, "rawurlencode", value);
      return `${name}=${RECIPIENTS.includes(name) ? encoded.replace(rules.keptInRecipients, decodeURIComponent) : encoded}`;
    });
    const target = headers.length > 0 ? `${address}?${headers.join("&")}` : address;
    const given = rules.text(attributes);
    const text = given === undefined ? address : given;
    const anchor = (href: Bytes, label: Bytes): Bytes =>
      `<a href="${href}" ${rules.extra(attributes) ?? ""}>${label}</a>`;

    const encoding = attributes.filledText("encode") ?? "none";
    if (encoding === "hex") {
      if (target.includes("?"))
        return complain("mailto: hex encoding does not work with extra attributes", php);
      return anchor(
        rules.hexScheme + target.replace(/\w+/g, (word) => percentEncode(word, php)),
        hexEntities(text, php),
      );
    }
    const link = anchor(`mailto:${rules.escape(target, php)}`, rules.escape(toBytes(text, php), php));
    if (encoding === "none") return link;
    return (
      rules.scripts.get(encoding)?.(link, php) ?? complain(`mailto: there is no encoding '${encoding}'`, php)
    );
  };
}
