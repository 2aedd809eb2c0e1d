{config_load file="shop.conf"}
{include file="parts/header.tpl" title="Catalogue"}
<table>
{section name=i loop=$books}
  <tr class="{cycle values="odd,even"}">
    <td>{$templatelite.SECTION.i.rownum}.</td>
    <td><a href="{book_url id=$books[i].id}">{$books[i].title|escape}</a></td>
    <td>{$books[i].summary|truncate:50|escape}</td>
    <td>{$books[i].cents|price:$currency}</td>
  </tr>
{sectionelse}
  <tr><td>{#no_books#}</td></tr>
{/section}
</table>
{include file="parts/footer.tpl"}
