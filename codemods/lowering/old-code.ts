import type { Modifier, Tag } from "../../src/ast/index.ts";
import { writtenForOldEngine } from "../../src/diagnostics/catalogue/convert.ts";
import { loadsOnPhp5 } from "../../src/support/php5/files.ts";
import { EXTRACTION, goesToPhp5 } from "../../src/support/php5/names.ts";
import { definitionOf, pluginOf } from "../application/plugins.ts";
import type { Codemod, Conversion } from "../codemod.ts";

/** What a plugin may ask of either engine on PHP 5, once the bootstrap has run. */
const SHARED_MEMBERS =
  /^(?:_tpl_vars|_vars|append|assign|assign_by_ref|clear_assign|get_template_vars|trigger_error)$/;
const ENGINE_MEMBER = /\$(?:smarty|tpl|template\w*)\s*->\s*(\w+)/g;
const ENGINE_ONLY =
  /\b(?:SMARTY_(?:CORE_)?DIR|TEMPLATE_LITE_DIR|smarty_(?:core|make)_\w+|tpl_(?:make|escape)_\w+)\b|\$repeat\b/;

function asksMore(code: string): boolean {
  return (
    ENGINE_ONLY.test(code) ||
    [...code.matchAll(ENGINE_MEMBER)].some(([, member = ""]) => !SHARED_MEMBERS.test(member))
  );
}

function reviewPlugin(node: Modifier | Tag, conversion: Conversion): undefined {
  const { application, site, source, target, hasSupport } = conversion;
  const plugin = pluginOf(node, application, site);
  const file = plugin && definitionOf(plugin, application);
  if (file === undefined) return;
  const isLoaded = hasSupport && loadsOnPhp5(source.name, file);
  if (!isLoaded || asksMore(application.codeOf(file)))
    conversion.report(writtenForOldEngine, node, `The plugin ${file}`, source.title, target.title, isLoaded);
}

export const oldCode: Codemod = {
  name: "old-code",
  reason:
    "Template Lite and Smarty 2 both run PHP blocks and call plugins alike, so those stay as they are. What may " +
    "ask the new engine for something of the old one's is reported.",
  example: {
    from: "templatelite",
    to: "smarty2",
    options: { phpExtractVars: true, ignore: ["written-for-old-engine"] },
    before: "{php}echo $name;{/php}",
    after: "{php}extract($this->_vars, EXTR_REFS); echo $name;{/php}",
  },
  rewriter(conversion) {
    const { source, target, template } = conversion;
    if (!goesToPhp5(source.name, target.name)) return undefined;
    return {
      Modifier: (node) => reviewPlugin(node, conversion),
      Tag(tag) {
        if (tag.name === "include_php") conversion.refuse(tag);
        return reviewPlugin(tag, conversion);
      },
      PhpCode(block) {
        conversion.report(writtenForOldEngine, block, "This PHP", source.title, target.title, true);
        // Template Lite extracts the variables for `{php}`, but not for `<?php`.
        const extracts =
          template.options.phpExtractVars && !template.source.startsWith("<?", block.range?.start);
        return extracts ? { ...block, code: EXTRACTION + block.code } : undefined;
      },
    };
  },
};
