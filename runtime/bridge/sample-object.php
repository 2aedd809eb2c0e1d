<?php

/** An object of a sample. It arrives serialized, with its properties and a fixed result for each method. */
final class TplMigrateObject extends stdClass
{
    private $methodResults = array();

    /** As in the built-in renderer, text that is more than a word shows the arguments too. */
    public function __call($name, $arguments)
    {
        if (!array_key_exists(strtolower($name), $this->methodResults)) {
            return TplMigrateStandIns::result("->$name", $arguments);
        }
        $result = $this->methodResults[strtolower($name)];
        $showsArguments = $arguments && is_string($result) && !preg_match('/^[\w.-]*$/D', $result);
        return $showsArguments ? $result . TplMigrateStandIns::placeholder("->$name", $arguments) : $result;
    }

    public function __toString()
    {
        if (!array_key_exists('__tostring', $this->methodResults)) {
            // PHP 5 allows no exception here.
            TplMigrateJob::onError(E_USER_ERROR, 'Object of class stdClass could not be converted to string');
        }
        return (string) $this->methodResults['__tostring'];
    }
}
