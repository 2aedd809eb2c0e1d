<?php

/*
 * Renders one job for each line on standard input, and answers each with that line. Every job gets a process of
 * its own, so that no static, constant or function outlives it, and a fatal error ends nothing else.
 *
 * All PHP in this folder also runs on PHP 5.2, which has no namespaces, closures or scalar types.
 */

require dirname(__FILE__) . '/job.php';

list(, $workspace, $engineFolder, $seconds) = $argv;

while (($line = fgets(STDIN)) !== false) {
    $child = function_exists('pcntl_fork') ? pcntl_fork() : -1;
    if ($child > 0) {
        pcntl_waitpid($child, $status);
        echo "\n", $line;
        continue;
    }
    if ($child === 0) {
        pcntl_alarm((int) $seconds);
    }
    // Where PHP cannot fork, this process does the job itself, and its end is the answer.
    TplMigrateJob::run($workspace, $engineFolder);
    if ($child === 0 && function_exists('posix_kill')) {
        // The result is written. Unloading PHP's extensions would take longer than the render did.
        posix_kill(getmypid(), SIGKILL);
    }
    exit;
}
