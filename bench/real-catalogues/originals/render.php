<?php
// Renders the jobs on standard input with PHP's gettext and sprintf.
setlocale(LC_ALL, '');
bindtextdomain('app', $argv[1]);

function render(array $job): ?string
{
    $key = $job['context'] ? "{$job['context']}\x04{$job['id']}" : $job['id'];
    $text = $job['plural'] ? dngettext('app', $key, $job['plural'], $job['count']) : dgettext('app', $key);
    $text = $text === $key ? $job['id'] : $text;
    try {
        return in_array('printf', $job['styles']) ? vsprintf($text, $job['values']) : $text;
    } catch (ValueError | ArgumentCountError) {
        return null;
    }
}

$jobs = json_decode(stream_get_contents(STDIN), true);
echo json_encode(array_map('render', $jobs), JSON_INVALID_UTF8_SUBSTITUTE);
