"""Rules for the compiled modules, where mypyc differs from Python and only a rare path would show it."""

import ast
from collections import defaultdict

from gateway.compiled import MODULES, ROOT, source_of


def names_for_several_exceptions(source):
    """mypyc gives such a name the first type alone, so catching the second raises TypeError."""
    caught = defaultdict(set)
    for function in ast.walk(ast.parse(source)):
        if isinstance(function, ast.FunctionDef | ast.AsyncFunctionDef):
            for handler in ast.walk(function):
                if isinstance(handler, ast.ExceptHandler) and handler.name:
                    caught[function, handler.name].add(ast.unparse(handler.type))
    return [(function.name, name) for (function, name), kinds in caught.items() if len(kinds) > 1]


def test_the_search_finds_such_a_name():
    source = "def f():\n try: pass\n except KeyError as error: pass\n except OSError as error: pass"

    assert names_for_several_exceptions(source) == [("f", "error")]


def test_no_function_gives_one_name_to_different_exceptions():
    found = {each: names_for_several_exceptions((ROOT / source_of(each)).read_text()) for each in MODULES}

    assert {module: names for module, names in found.items() if names} == {}
