import { codemod } from "./helpers.ts";

const lite = codemod("section-to-foreach", "templatelite");
const smarty2 = codemod("section-to-foreach", "smarty2");
const smarty = codemod("section-to-foreach", "smarty");

const section = (body: string, attributes = "") =>
  `{section name=i loop=$rows${attributes}}${body}{/section}`;
const inIf = (body: string) => `{if $rows}${body}{/if}`;

for (const { changes, leaves, passesOver } of [lite, smarty2]) {
  changes(
    `<ul>\n  ${section("\n    <li>{ $rows[i].title|escape }</li>\n  ")}\n</ul>\n`,
    "<ul>\n  {if $rows}{foreach from=$rows item=row}\n    <li>{ $row.title|escape }</li>\n  {/foreach}{/if}\n</ul>\n",
  );
  changes(
    section("{$rows[i]}{sectionelse}none"),
    "{if $rows}{foreach from=$rows item=row}{$row}{/foreach}{else}none{/if}",
  );
  changes(
    inIf(section("{$rows[i]}{$other[i]}")),
    inIf("{foreach from=$rows key=i item=row}{$row}{$other[$i]}{/foreach}"),
  );
  changes(
    `${inIf(section("{$rows[i]}"))}{$row}`,
    `${inIf("{foreach from=$rows item=each_row}{$each_row}{/foreach}")}{$row}`,
  );
  changes(
    inIf(section("{section name=j loop=$rows[i].cells}{$rows[i].cells[j]}{/section}")),
    inIf(
      "{foreach from=$rows item=row}{if $row.cells}{foreach from=$row.cells item=cell}{$cell}{/foreach}{/if}{/foreach}",
    ),
  );
  leaves("{foreach from=$rows item=row}{$row}{/foreach}");
  passesOver("{section name=i loop=5}*{/section}");
  passesOver(section("{$rows[i]}", " step=2"));
  passesOver(section("{$rows[i]}", " max=3"));
  passesOver(section("{$rows[i]}{hook name=row}"), { files: { "module.tpl": "{$rows[i]}" } });
  passesOver(section(`{$rows[i]}${section("{$rows[i]}")}`));
  passesOver(section("{$rows[i]}{php}echo 1;{/php}"));
  passesOver(section("{$rows[i]}{include file='row.tpl'}"), { files: { "row.tpl": "{$rows[i]}" } });
}

lite.passesOver(section("{%i.rownum%}{$rows[i]}"));
lite.changes(
  inIf(section("{if !%i.first%}, {/if}{$rows[i]}")),
  inIf("{foreach from=$rows key=i item=row}{if $i != 0}, {/if}{$row}{/foreach}"),
);

lite.changes(
  inIf(section("{$rows[i]}{if %i.last%}.{/if}")),
  inIf("{foreach from=$rows key=i item=row}{$row}{if $i == count($rows) - 1}.{/if}{/foreach}"),
);

smarty2.changes(
  inIf(section("{$smarty.section.i.rownum}{$rows[i]}{if $smarty.section.i.last}.{/if}")),
  inIf(
    "{foreach from=$rows item=row name=row}{$smarty.foreach.row.iteration}{$row}{if $smarty.foreach.row.last}.{/if}{/foreach}",
  ),
);
smarty2.passesOver(`${section("{$rows[i]}")}{$smarty.section.i.total}`);

smarty.changes(
  section("{$smarty.section.i.iteration}/{$smarty.section.i.total} {$rows[i]}"),
  "{if !empty($rows)}{foreach $rows as $row}{$row@iteration}/{$row@total} {$row}{/foreach}{/if}",
);
smarty.changes(
  `{$rows = [1, 2]}${section("{$rows[i]}")}`,
  "{$rows = [1, 2]}{foreach $rows as $row}{$row}{/foreach}",
);
