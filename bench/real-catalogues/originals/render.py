"""Renders the jobs on standard input with Python's gettext, or with the C library's."""
import ctypes
import gettext
import json
import locale
import re
import string
import sys

language, folder = sys.argv[1:]


class ByFullName(string.Formatter):
    """Finds `{user.name}` under that very name, so that a job needs no objects."""

    def get_field(self, name, args, values):
        return values[name], name


def positional(values):
    return [values[name] for name in sorted(filter(str.isdigit, values), key=int)]


def fits(text, values):
    """Whether snprintf can be given these values without reading a number as a pointer."""
    unnamed = iter(range(100))
    for position, size, kind in re.findall(r"%(?:(\d+)\$)?([-+ #0'\d.*]*)[hlzjt]*(.)", text, re.S):
        for _ in range(size.count("*")):
            next(unnamed)
        if kind in "%m" or not kind.isalpha():
            continue
        index = int(position) - 1 if position else next(unnamed)
        if kind in "nS" or index >= len(values) or (kind == "s") != isinstance(values[index], str):
            return False
    return True


def python_renderer():
    catalogue = gettext.translation("app", folder, ["xx"], fallback=True)

    def render(context, id, plural, count, styles, values):
        if plural and context:
            text = catalogue.npgettext(context, id, plural, count)
        elif plural:
            text = catalogue.ngettext(id, plural, count)
        else:
            text = catalogue.pgettext(context, id) if context else catalogue.gettext(id)
        if "template" in styles:
            text = string.Template(text).safe_substitute(values)
        if "brace" in styles:
            text = ByFullName().vformat(text, (), values)
        if "printf" in styles:
            text %= values if "%(" in id + (plural or "") else tuple(positional(values))
        return text

    return render


def c_renderer():
    libc = ctypes.CDLL(None)
    locale.setlocale(locale.LC_ALL, "")
    libc.bindtextdomain(b"app", folder.encode())
    libc.dngettext.restype = libc.dgettext.restype = ctypes.c_char_p

    def to_c(value):
        if isinstance(value, str):
            return value.encode()
        return ctypes.c_double(value) if isinstance(value, float) else ctypes.c_long(value)

    def render(context, id, plural, count, styles, values):
        key = (f"{context}\x04{id}" if context else id).encode()
        if plural:
            text = libc.dngettext(b"app", key, plural.encode(), ctypes.c_ulong(count))
        else:
            text = libc.dgettext(b"app", key)
        text = id.encode() if text == key else text
        if "printf" not in styles:
            return text.decode()
        text = re.sub(rb"<PRI(\w)\w+>", rb"l\1", text)
        if not fits(text.decode(), positional(values)):
            return None
        buffer = ctypes.create_string_buffer(1 << 16)
        libc.snprintf(buffer, len(buffer), text, *map(to_c, positional(values)))
        return buffer.value.decode()

    return render


def attempt(render, job):
    try:
        return render(**job)
    except (KeyError, IndexError, TypeError, ValueError):
        return None


render = python_renderer() if language == "python" else c_renderer()
json.dump([attempt(render, job) for job in json.load(sys.stdin)], sys.stdout)
