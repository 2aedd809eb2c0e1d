<?php

// {$book.cents|price:$currency}
function tpl_modifier_price($cents, $currency)
{
    return number_format($cents / 100, 2) . ' ' . $currency;
}
