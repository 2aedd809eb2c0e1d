<?php

return array(
    1 => array(
        'id' => 1,
        'title' => "Alice's Adventures in Wonderland",
        'author' => 'Lewis Carroll',
        'cents' => 850,
        'stock' => 12,
        'added' => '2007-03-14',
        'summary' => "A girl follows a white rabbit down a hole.\nNothing she meets there keeps to the rules.",
        'subjects' => array('fantasy', 'children'),
    ),
    2 => array(
        'id' => 2,
        'title' => 'The Time Machine',
        'author' => 'H. G. Wells',
        'cents' => 695,
        'stock' => 2,
        'added' => '2007-05-02',
        'summary' => 'An inventor travels to the year 802,701 and finds that mankind has split in two.',
        'subjects' => array('science fiction'),
    ),
    3 => array(
        'id' => 3,
        'title' => 'Pride & Prejudice',
        'author' => 'Jane Austen',
        'cents' => 1120,
        'stock' => 0,
        'added' => '2006-11-20',
        'summary' => 'Five sisters, one entailed estate, and a rich neighbour who makes a poor first impression.',
        'subjects' => array(),
    ),
);
