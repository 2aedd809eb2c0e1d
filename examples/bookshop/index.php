<?php

// After the migration, require vendor/autoload.php and templates.fenom/tpl-migrate/Template_Lite.php instead.
require 'template_lite/class.template.php';

$root = dirname(__FILE__);
$books = require "$root/books.php";

$tpl = new Template_Lite();
$tpl->template_dir = "$root/templates";
$tpl->config_dir = "$root/templates";
$tpl->compile_dir = sys_get_temp_dir();
$tpl->plugins_dir[] = "$root/plugins";

$id = isset($_GET['book']) ? (int) $_GET['book'] : 0;
$query = isset($_GET['q']) && is_string($_GET['q']) ? trim($_GET['q']) : '';
$tpl->assign('query', $query);
$tpl->assign('currency', 'EUR');

if (isset($books[$id])) {
    $tpl->assign('book', $books[$id]);
    $tpl->display('book.tpl');
} else {
    foreach ($books as $book) {
        if ($query === '' || stripos($book['title'], $query) !== false) {
            $tpl->append('books', $book);
        }
    }
    $tpl->display('catalogue.tpl');
}
