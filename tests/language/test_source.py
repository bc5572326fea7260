"""How texts are written, checked over the whole source, and so on paths that no other test takes."""

import ast
import re
from collections.abc import Iterator
from functools import cache
from string import Formatter

import pytest

from tests.language.pseudo import SOURCE, extracted

TRANSLATING = {"gettext", "ngettext", "pgettext"}
MARKING = {*TRANSLATING, "N_"}
# Two words in a row, or one with a capital and at least three more letters.
PROSE = re.compile(r"[A-Za-z],? [a-z]{2}|^&?[A-Z]&?[a-z]{3,}[.…:]?$")
# Names of things, a stored mark, and what only a programmer reads.
NOT_PROSE = re.compile(
    r"(Seatdesk|Roboto|Fusion|Python|Roaming|by hand|rows back|<p style.*|[0-9a-f ]+|module .*)$"
)
# Their literals are the words of files and the names of steps, so only the errors that they raise are looked at.
OTHER_WORDS = ("formats/", "solver/")
NOT_READ = ("languages.py", "error_log.py", "translation.py")


@cache
def modules() -> dict[str, ast.Module]:
    return {
        path.relative_to(SOURCE).as_posix(): parsed(path.read_text(encoding="utf-8"))
        for path in sorted(SOURCE.rglob("*.py"))
    }


def parsed(source: str) -> ast.Module:
    """Each node knows its parent."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        for child in ast.iter_child_nodes(node):
            child.parent = node
    return tree


def ancestors(node: ast.AST) -> Iterator[ast.AST]:
    while node := getattr(node, "parent", None):
        yield node


def called(node: ast.AST) -> str:
    function = node.func if isinstance(node, ast.Call) else None
    return getattr(function, "id", "") or getattr(function, "attr", "")


def is_literal(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def messages(call: ast.Call) -> list[ast.expr]:
    return {"ngettext": call.args[:2], "pgettext": call.args[1:]}.get(called(call), call.args)


def fields(message: ast.Constant) -> set[str]:
    return {name for _, name, _, _ in Formatter().parse(message.value) if name is not None}


def formatting(call: ast.Call) -> ast.Call | None:
    """The `.format(...)` that follows at once, if any."""
    return call.parent.parent if getattr(call.parent, "attr", "") in ("format", "format_map") else None


def not_a_literal(node: ast.AST) -> bool:
    """`gettext` may also be given what a table holds, marked with N_, but nothing that is put together."""
    if called(node) not in MARKING or all(map(is_literal, messages(node))):
        return False
    parts = [part for message in messages(node) for part in ast.walk(message)]
    is_built = any(isinstance(part, ast.JoinedStr) or called(part) in ("format", "join") for part in parts)
    return called(node) != "gettext" or is_built or isinstance(node.args[0], ast.BinOp)


def literal_messages(node: ast.AST) -> list[ast.Constant]:
    return list(filter(is_literal, messages(node))) if called(node) in MARKING else []


def unnamed_field(node: ast.AST) -> bool:
    texts = literal_messages(node)
    return any(
        re.search(r"%[sd(]", text.value) or not all(map(str.isidentifier, fields(text))) for text in texts
    )


def plural_disagrees(node: ast.AST) -> bool:
    return len({frozenset(fields(text)) for text in literal_messages(node)}) > 1


def fields_not_as_filled(node: ast.AST) -> bool:
    texts = literal_messages(node)
    filling = formatting(node) if texts else None
    if filling is None or called(filling) == "format_map":
        return False
    names = {keyword.arg for keyword in filling.keywords}
    return bool(filling.args) or (None not in names and names != fields(texts[-1]))


def translated_at_import(node: ast.AST) -> bool:
    if called(node) not in {*TRANSLATING, "translated"}:
        return False
    above = list(ancestors(node))
    functions = [each for each in above if isinstance(each, ast.FunctionDef | ast.Lambda)]
    is_kept = any(
        "cache" in ast.unparse(mark).split("(")[0].split("_")
        for f in functions
        for mark in getattr(f, "decorator_list", ())
    )
    is_default = len(functions) == 1 and any(isinstance(each, ast.arguments) for each in above)
    return not functions or is_default or is_kept


def edited_or_compared(node: ast.AST) -> bool:
    if called(node) not in TRANSLATING:
        return False
    user = (formatting(node) or node).parent
    if isinstance(user, ast.Attribute):
        return user.attr != "join"
    return isinstance(user, ast.Compare | ast.Subscript | ast.BinOp)


def string_times_a_condition(node: ast.AST) -> bool:
    if not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)):
        return False
    is_words = isinstance(node.left, ast.JoinedStr) or (is_literal(node.left) and len(node.left.value) > 1)
    is_condition = (
        isinstance(node.right, ast.Compare | ast.BoolOp | ast.UnaryOp) or called(node.right) == "bool"
    )
    return is_words or (
        is_condition and (is_literal(node.left) or isinstance(node.left, ast.List | ast.Tuple))
    )


def unmarked_prose(node: ast.AST) -> bool:
    if not is_literal(node) or not PROSE.search(node.value) or NOT_PROSE.match(node.value):
        return False
    is_docstring = isinstance(node.parent, ast.Expr)
    return not (is_docstring or called(node.parent) in MARKING or any(map(is_code, [node, *ancestors(node)])))


def is_code(node: ast.AST) -> bool:
    """A type, a pattern, a look from the style sheet, an assertion or a list of names."""
    parent = getattr(node, "parent", None)
    return (
        node in (getattr(parent, "annotation", None), getattr(parent, "returns", None))
        or called(node) in ("compile", "restyle", "TypeVar", "AssertionError")
        or getattr(node, "arg", "") == "kind"
        or isinstance(node, ast.Assert)
        or (isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__")
    )


def unmarked_error(node: ast.AST) -> bool:
    return unmarked_prose(node) and any(called(each) in ("InputError", "error") for each in ancestors(node))


FAULTS = {
    not_a_literal: 'def f(x): return gettext(f"Move {x}")',
    unnamed_field: 'N_("Move {}")',
    plural_disagrees: 'def f(n): return ngettext("{who} has", "{names} have", n)',
    fields_not_as_filled: 'def f(x): return gettext("Move {who}").format(name=x)',
    translated_at_import: 'def f(title=gettext("Open")): pass',
    edited_or_compared: 'def f(): return gettext("Open").lower()',
    string_times_a_condition: '"s" * (count > 1)',
    unmarked_prose: 'label(f"Move {who} to the front")',
    unmarked_error: 'raise source.error("the file is empty")',
}


@pytest.mark.parametrize("is_fault", FAULTS)
def test_the_source_is_free_of(is_fault):
    skipped = (*NOT_READ, *OTHER_WORDS) if is_fault is unmarked_prose else NOT_READ
    found = [
        f"{name}:{node.lineno} {ast.unparse(node)[:60]}"
        for name, tree in modules().items()
        if not name.startswith(skipped)
        for node in ast.walk(tree)
        if is_fault(node)
    ]
    assert found == []


@pytest.mark.parametrize(("is_fault", "example"), FAULTS.items())
def test_each_check_finds_its_fault(is_fault, example):
    assert any(map(is_fault, ast.walk(parsed(example))))


def test_babel_extracts_every_text():
    written = {
        text.value
        for tree in modules().values()
        for node in ast.walk(tree)
        for text in literal_messages(node)
    }
    found = {
        text for message in extracted() for text in (message.id if message.pluralizable else [message.id])
    }
    assert written - found == set()
