<?php

// Shared by the scripts that run calls. PHP 5.2 reads this file too.

/** A value with its type. Integers and floats count as one, as they print alike. */
function show($value)
{
    if (is_array($value) || $value instanceof Traversable) {
        $shown = array();
        foreach ($value as $key => $item) {
            $shown[] = show($key) . '=' . show($item);
        }
        return '[' . implode(',', $shown) . ']';
    }
    if (is_string($value)) {
        return '"' . $value . '"';
    }
    return is_int($value) || is_float($value) ? (string) $value : strtolower(var_export($value, true));
}

function note_problem($level, $message)
{
    if ($level & (E_USER_ERROR | E_RECOVERABLE_ERROR)) {
        throw new Exception($message);
    }
    if ($level & $GLOBALS['problem_levels'] & error_reporting()) {
        $GLOBALS['problem'] = $message;
    }
    return true;
}

/** Prints a line for each case: what `$run` gives for it, and the last error or warning of `$levels`. */
function print_outcomes($cases, $run, $levels)
{
    date_default_timezone_set('UTC');
    error_reporting(-1);
    ini_set('display_errors', '1');
    set_error_handler('note_problem');
    $GLOBALS['problem_levels'] = $levels;
    $depth = ob_get_level();
    foreach ($cases as $case) {
        $GLOBALS['problem'] = $result = '';
        try {
            $result = call_user_func_array($run, $case);
        } catch (Exception $error) {
            $GLOBALS['problem'] = $error->getMessage();
        } catch (Error $error) {
            $GLOBALS['problem'] = $error->getMessage();
        }
        while (ob_get_level() > $depth) {
            ob_end_clean();
        }
        echo bin2hex($result), ' ', bin2hex($GLOBALS['problem']), "\n";
    }
}
