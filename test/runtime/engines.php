<?php

// Renders templates on a real engine that lies in /engine/NAME. PHP 5.2 reads this file too.

function load_fenom_class($class)
{
    $file = '/engine/fenom/src/' . strtr($class, '\\', '/') . '.php';
    if (is_file($file)) {
        require $file;
    }
}

/** Gives the name of the engine's class. */
function load_engine($name)
{
    if ($name === 'fenom') {
        spl_autoload_register('load_fenom_class');
        return 'Fenom';
    }
    $entries = array(
        'templatelite' => array('src/class.template.php', 'Template_Lite'),
        'smarty2' => array('libs/Smarty.class.php', 'Smarty'),
        'smarty' => array('bootstrap.php', 'Smarty'),
        'smarty5' => array('libs/Smarty.class.php', 'Smarty\\Smarty'),
    );
    list($file, $class) = $entries[$name];
    require_once "/engine/$name/$file";
    if ($name === 'templatelite') {
        // Loaded after date_format, this file would declare a function twice.
        require_once '/engine/templatelite/src/plugins/shared.make_timestamp.php';
    }
    return $class;
}

/** Each site keeps its compiled templates between requests. */
function open_engine($name, $root)
{
    $class = load_engine($name);
    $compiled = "/tmp/compiled-$name-" . md5($root);
    is_dir($compiled) || mkdir($compiled);
    $GLOBALS['root'] = $root;
    if ($name === 'fenom') {
        return $GLOBALS['engine'] = Fenom::factory($root, $compiled);
    }
    $engine = new $class();
    if (method_exists($engine, 'setTemplateDir')) {
        $engine->setTemplateDir($root)->setConfigDir($root)->setCompileDir($compiled);
        $engine->registerPlugin('modifier', 'show', 'show');
    } else {
        $engine->template_dir = $engine->config_dir = $root;
        $engine->compile_dir = $compiled;
    }
    return $GLOBALS['engine'] = $engine;
}

function render_case($source, $variables)
{
    $engine = $GLOBALS['engine'];
    $name = md5($source) . '.tpl';
    if (!is_file("{$GLOBALS['root']}/$name")) {
        file_put_contents("{$GLOBALS['root']}/$name", "[$source]");
    }
    $variables['out'] = null;
    if ($engine instanceof Fenom) {
        return $engine->fetch($name, $variables);
    }
    $engine->assign($variables);
    // Template Lite starts every page with a line break.
    return ltrim($engine->fetch($name), "\n");
}

/** PHP's own operators, for the library's to be held against. */
function native($a, $name, $b = null, $c = null)
{
    $code = array(
        'legacy_equals' => '$a == $b', 'legacy_divide' => '$a / $b', 'legacy_modulo' => '$a % $b',
        'as_number' => '$a + 0', 'bit_and' => '$a & $b', 'bit_or' => '$a | $b', 'bit_xor' => '$a ^ $b', 'bit_not' => '~$a',
        'shift_left' => '$a << $b', 'shift_right' => '$a >> $b',
    );
    if ($name === 'changed_by') {
        $b($a);
        return $a;
    }
    if ($name === 'bit_not' && ($a === null || is_bool($a))) {
        throw new Exception('This is fatal on PHP 5.');
    }
    return eval('return ' . ($name === 'legacy_compare' ? "\$a $b \$c" : $code[$name]) . ';');
}

function call($arguments, $name)
{
    // Some functions want a variable first.
    $first = $arguments[0];
    $arguments[0] = &$first;
    return call_user_func_array($name, $arguments);
}
