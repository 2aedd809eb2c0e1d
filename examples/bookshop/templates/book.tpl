{config_load file="shop.conf"}
{include file="parts/header.tpl" title=$book.title}
<p class="author">{$book.author|default:"Anonymous"|escape}</p>
<p>{$book.summary|escape|nl2br}</p>
{* A new book has no subjects until the next stocktaking. *}
<ul>
{foreach from=$book.subjects item=subject}
  <li>{$subject|capitalize|escape}</li>
{/foreach}
</ul>
<p>{$book.cents|price:$currency}, on our shelves since {$book.added|date_format:"%B %Y"}</p>
{include file="parts/stock.tpl" stock=$book.stock}
{include file="parts/footer.tpl"}
