{if $stock gt 3}
  <span class="in-stock">In stock</span>
{elseif $stock gt 0}
  <span class="low">Only {$stock} left</span>
{else}
  <span class="gone">{#sold_out#}</span>
{/if}
