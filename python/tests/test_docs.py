import doctest
import inspect
import re

from oracle import ROOT

import a100

MANUAL = (ROOT / "docs/python.md").read_text()


def test_the_examples_print_what_the_docs_say(monkeypatch):
    monkeypatch.chdir(ROOT)
    examples = "\n".join([a100.__doc__, *re.findall(r"```pycon\n(.*?)```", MANUAL, re.DOTALL)])
    parsed = doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, 0)
    outcome = doctest.DocTestRunner().run(parsed)
    assert outcome.failed == 0 < outcome.attempted


def test_the_manual_names_every_keyword_and_field():
    for name in a100.solve, a100.solve_many, a100.read, a100.Result, a100.Instance, a100.Progress:
        for word in inspect.signature(name).parameters:
            assert re.search(rf"`{word}[`=]", MANUAL), word
