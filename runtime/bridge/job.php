<?php

require dirname(__FILE__) . '/engines.php';
require dirname(__FILE__) . '/sample-object.php';
require dirname(__FILE__) . '/stand-ins.php';

/** One render: it reads the file `job` in the workspace, and writes the file `result` however it ends. */
final class TplMigrateJob
{
    const MAX_WARNINGS = 20;

    /** PHP 8 warns of what PHP 5 only noticed. */
    const UNDEFINED = '/^(Undefined (variable|array key|index|offset|property)|Trying to access array offset on|Attempt to read property|Uninitialized string offset)/';

    private static $resultFile;
    private static $warnings = array();

    public static function run($workspace, $engineFolder)
    {
        self::$resultFile = "$workspace/result";
        $job = unserialize(file_get_contents("$workspace/job"));
        self::catchEveryEnd();
        self::fakeRequest($job);
        try {
            self::finish('output', self::render($job, $workspace, $engineFolder));
        } catch (Exception $error) {
            self::finish('error', $error->getMessage());
        } catch (Throwable $error) {
            self::finish('error', $error->getMessage());
        }
    }

    public static function onError($level, $message)
    {
        if ($level & (E_USER_ERROR | E_RECOVERABLE_ERROR)) {
            self::finish('error', $message);
            exit;
        }
        $isWarning = $level & (E_WARNING | E_USER_WARNING) & error_reporting();
        if ($isWarning && count(self::$warnings) < self::MAX_WARNINGS && !preg_match(self::UNDEFINED, $message)) {
            self::$warnings[$message] = true;
        }
        return true;
    }

    public static function onShutdown()
    {
        // Room to answer in, if it was memory that ran out.
        ini_set('memory_limit', '-1');
        $error = error_get_last();
        self::finish('error', $error ? $error['message'] : 'The template ended the script.');
    }

    private static function catchEveryEnd()
    {
        $settings = array('display_errors' => '0', 'log_errors' => '0', 'html_errors' => '0', 'memory_limit' => '256M');
        foreach ($settings as $name => $value) {
            ini_set($name, $value);
        }
        error_reporting(E_ALL);
        date_default_timezone_set('UTC');
        mt_srand(1);
        srand(1);
        set_error_handler(array(__CLASS__, 'onError'));
        register_shutdown_function(array(__CLASS__, 'onShutdown'));
        ob_start();
    }

    private static function fakeRequest(array $job)
    {
        $_GET = $job['get'];
        $_POST = $job['post'];
        $_COOKIE = $job['cookie'];
        $_SESSION = $job['session'];
        $_SERVER = $job['server'];
        $_ENV = $job['env'];
        $_REQUEST = $_POST + $_GET;
        foreach ($job['constants'] as $name => $value) {
            if (strpos($name, '::') === false && !defined($name)) {
                @define($name, $value);
            }
        }
    }

    private static function render(array $job, $workspace, $engineFolder)
    {
        $root = "$workspace/{$job['root']}";
        chdir($root);
        $class = "TplMigrate{$job['adapter']}";
        $adapter = new $class("$engineFolder/{$job['engineFile']}", $root, "$workspace/{$job['compiled']}", $job['options']);
        $support = null;
        if ($job['bootstrap'] !== null) {
            $support = call_user_func(self::load("$root/{$job['bootstrap']}"), $adapter->engine);
        }
        TplMigrateStandIns::install($adapter, $job['standIns'], $job['calls']);
        $adapter->setConfig($job['config'], $support);
        $output = $adapter->fetch($job['template'], $job['data']);
        // PHP 5 carries on after a parse error in eval() or in an included file, and reports it here alone.
        $error = error_get_last();
        if ($error && $error['type'] === E_PARSE) {
            throw new Exception($error['message']);
        }
        return (string) $output;
    }

    private static function load($file)
    {
        return require $file;
    }

    /** Lines of a word and base64: `output` or `error` first, then each `warning`. */
    private static function finish($kind, $text)
    {
        if (self::$resultFile === null) {
            return;
        }
        $lines = array("$kind " . base64_encode($text));
        foreach (array_keys(self::$warnings) as $warning) {
            $lines[] = 'warning ' . base64_encode($warning);
        }
        file_put_contents(self::$resultFile, implode("\n", $lines));
        self::$resultFile = null;
        while (ob_get_level() > 0 && @ob_end_clean());
    }
}
