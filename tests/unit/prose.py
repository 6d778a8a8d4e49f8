"""Finds strings in the plugin that read like words for an artist, and are not translated."""

import ast
import re

_WORDS = re.compile(r"^\W*[A-Z][a-z]+(?![\w/])|[a-z] [a-z]|\} [a-z]{2}|[a-z]{2} \{")
_MARKUP = re.compile(r"[<=\\]")
_NOT_SHOWN = ("log.", "RuntimeError", "ImportError", "TypeVar", "Annotation")
# For a bug report, which goes to people who read English.
ENGLISH_FILES = ("diagnostics.py",)
# Names, and words by which Krita or the system know a thing.
_FIXED = {
    *("Reprise", "Linux", "Windows", "Esc", "Undo", "Preset", "Sensor", "Pressure{}", "Max", "Min"),
    *("infinite ruler", "parallel ruler", "concentric ellipse", "perspective ellipse"),
    *("two point", "vanishing point", "d) Ink pen (mypaint)", "not loaded"),
    *("library validation", "not valid for use in process", "different team id"),
}


def text_of(node):
    if isinstance(node, ast.Constant):
        return node.value
    return "".join(it.value if isinstance(it, ast.Constant) else "{}" for it in node.values)


def untranslated(node):
    match node:
        case ast.Expr(value=ast.Constant()):
            return
        case ast.Assign(targets=[ast.Name(id="__all__")]):
            return
        case ast.Call(func=ast.Name(id="tr" | "tr_count")):
            # A catalogue has no entry for a text that values were put into.
            yield from (it for it in node.args if isinstance(it, ast.JoinedStr))
            for keyword in node.keywords:
                yield from untranslated(keyword)
            return
        case ast.Call() if ast.unparse(node.func).startswith(_NOT_SHOWN):
            return
        case ast.JoinedStr() | ast.Constant(value=str()):
            text = text_of(node)
            is_data = _MARKUP.search(text) or re.fullmatch(r"[0-9a-f ]+", text)
            if _WORDS.search(text) and not is_data and text not in _FIXED:
                yield node
            return
    types = (getattr(node, "annotation", None), getattr(node, "returns", None))
    for child in ast.iter_child_nodes(node):
        if child not in types:
            yield from untranslated(child)
