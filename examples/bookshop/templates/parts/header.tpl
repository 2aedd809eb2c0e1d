<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <title>{$title|escape} - {#shop_name#}</title>
  {literal}<style>.odd {background: #f4f1ea}</style>{/literal}
</head>
<body>
<form action="index.php">
  <input name="q" value="{$query|escape}">
  <button>{#search#}</button>
</form>
<h1>{$title|escape}</h1>
