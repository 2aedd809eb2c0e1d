<?php

// {book_url id=$book.id}. The link keeps the visitor's search.
function tpl_function_book_url($params, &$tpl)
{
    $query = $tpl->get_template_vars('query');
    return 'index.php?book=' . (int) $params['id'] . ($query === '' ? '' : '&amp;q=' . urlencode($query));
}
