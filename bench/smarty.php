<?php

// Times compiled Smarty 4 on the pages that come as JSON on standard input. bench/rendering.ts runs it.

declare(strict_types=1);

const ROUNDS = 7;
const ROUND_MS = 150;

function cpuMilliseconds(): float
{
    $usage = getrusage();
    return ($usage['ru_utime.tv_sec'] + $usage['ru_stime.tv_sec']) * 1e3 +
        ($usage['ru_utime.tv_usec'] + $usage['ru_stime.tv_usec']) / 1e3;
}

/** The template object keeps its compiled code, so that a render need not load it. */
function compiled(array $page, string $folder): Smarty_Internal_Template
{
    $root = "$folder/{$page['site']}";
    [$left, $right] = $page['options']['delimiters'] ?? ['{', '}'];
    $smarty = new Smarty();
    $smarty
        ->setTemplateDir($root)
        ->setConfigDir($root)
        ->setCompileDir("$root.compiled");
    $smarty->setCompileCheck(Smarty::COMPILECHECK_OFF);
    $smarty->setLeftDelimiter($left);
    $smarty->setRightDelimiter($right);
    $smarty->setEscapeHtml($page['options']['autoEscape'] ?? false);
    return $smarty->createTemplate($page['name'], $page['data'] ?? []);
}

[, $bootstrap, $folder] = $argv;
require $bootstrap;
error_reporting(0);
date_default_timezone_set('UTC');

$templates = [];
foreach (json_decode(stream_get_contents(STDIN), true) as $index => $page) {
    try {
        $template = compiled($page, $folder);
        // Twice, since a page that changes its variables could take another path the second time.
        if ($template->fetch() === $page['output'] && $template->fetch() === $page['output']) {
            $templates[$index] = $template;
        }
    } catch (Throwable) {
        continue;
    }
}

$times = [];
for ($round = 0; $round < ROUNDS; $round++) {
    $start = cpuMilliseconds();
    for ($passes = 0; cpuMilliseconds() - $start < ROUND_MS; $passes++) {
        foreach ($templates as $template) {
            $template->fetch();
        }
    }
    $times[] = (cpuMilliseconds() - $start) / $passes;
}
echo json_encode(['right' => array_keys($templates), 'times' => $times]);
