<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use TplMigrate\Modifier\Escape;
use TplMigrate\Php\Php;

final class Mailto
{
    private const HEADERS = [
        'cc' => true,
        'bcc' => true,
        'subject' => false,
        'newsgroups' => false,
        'followupto' => true,
    ];

    /**
     * @param array<string, string> $scripts By `encode`: the script, with `%s` for the encoded link.
     * @param bool $plain Template Lite: headers in a fixed order, empty attributes ignored, and the scheme never encoded.
     * @param bool $newer Smarty 3 and later: the link is escaped, and the script holds no script of its own.
     */
    public function __construct(
        private readonly Php $php,
        private readonly array $scripts,
        private readonly bool $plain = false,
        private readonly bool $newer = false,
    ) {}

    public function __invoke(array $attributes): string
    {
        $attributes = $this->php->texts($this->plain ? array_filter($attributes) : $attributes);
        $address = $attributes['address'] ?? '' ?: throw Refusal::missing('mailto', 'address');
        [$target, $text, $extra] = [
            $address . $this->query($attributes),
            $attributes['text'] ?? $address,
            $attributes['extra'] ?? '',
        ];
        $escape = fn(string $text): string => $this->newer ? htmlspecialchars($text, encoding: 'UTF-8') : $text;
        $link = "<a href=\"mailto:{$escape($target)}\" $extra>{$escape($text)}</a>";

        $encoding = $attributes['encode'] ?? '' ?: 'none';
        if ($encoding === 'none') {
            return $link;
        }
        if ($encoding === 'hex') {
            return $this->hexLink($target, $extra, $text);
        }
        $script = $this->scripts[$encoding] ?? throw new Refusal("{mailto} has no encoding '$encoding'.");
        return sprintf(
            $script,
            $encoding === 'javascript'
                ? Escape::bytes('%%%02x', $this->newer ? $link : "document.write('$link');")
                : implode(',', unpack('C*', $link)),
        );
    }

    private function query(array $attributes): string
    {
        $readable = $this->plain ? ['%40' => '@'] : ['%40' => '@', '%2C' => ','];
        $headers = [];
        foreach (
            array_keys(
                $this->plain
                    ? array_intersect_key(self::HEADERS, $attributes)
                    : array_intersect_key($attributes, self::HEADERS),
            )
            as $name
        ) {
            $holdsAddresses = self::HEADERS[$name];
            if ($attributes[$name] || !$holdsAddresses) {
                $headers[] =
                    "$name=" . strtr($this->php->encodeUrl($attributes[$name]), $holdsAddresses ? $readable : []);
            }
        }
        return $headers ? '?' . implode('&', $headers) : '';
    }

    private function hexLink(string $target, string $extra, string $text): string
    {
        if (str_contains($target, '?')) {
            throw new Refusal('{mailto} cannot write headers with encode="hex".');
        }
        $scheme = $this->plain ? 'mailto:' : Escape::bytes('&#%d;', 'mailto:');
        $target = preg_replace_callback(
            '/\w+/',
            static fn(array $word): string => Escape::bytes('%%%02x', $word[0]),
            $target,
        );
        return "<a href=\"$scheme$target\" $extra>" . Escape::bytes('&#x%02x;', $text) . '</a>';
    }
}
