"""Questions that answer back. Python computes every answer; a script only compares."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from html import escape
from typing import Any

from firerisk import _checks
from firerisk.display._dollars import FORMULA_CLASS
from firerisk.display._tables import asset, script_json, show_html, typeset


@dataclass(frozen=True)
class Question:
    """A question whose `answer` is a number, with the reason `why`.

    A reply is right if it is within `tolerance` of the answer, as a share of it. `mistakes` maps the
    result of each likely mistake to a hint. Any other wrong reply gets the general `hint`.
    """

    text: str
    _: KW_ONLY
    answer: float
    why: str
    hint: str
    mistakes: Mapping[float, str] = field(default_factory=dict)
    unit: str = ""
    tolerance: float = 0.02

    def __post_init__(self) -> None:
        _checks.finite("answer", self.answer)
        _checks.probability("tolerance", self.tolerance)
        for wrong in _checks.finite("mistakes", list(self.mistakes)):
            if abs(wrong - self.answer) <= self.tolerance * abs(self.answer):
                raise ValueError(
                    f"mistakes must differ from the answer {self.answer:g}, got {wrong:g}"
                )

    def _shown(self) -> str:
        return f"{float(f'{self.answer:.3g}'):g} {self.unit}".strip()

    def _responses(self) -> list[str]:
        return [self.why, self.hint, *self.mistakes.values()]

    def _data(self) -> dict[str, Any]:
        # Six digits are the same on every machine, which keeps a stored notebook valid.
        return {
            "answer": float(f"{self.answer:.6g}"),
            "tolerance": self.tolerance,
            "unit": self.unit,
            "hint": typeset(self.hint),
            "mistakes": [[float(f"{x:.6g}"), typeset(hint)] for x, hint in self.mistakes.items()],
        }


@dataclass(frozen=True)
class Choice:
    """A question with `options`, of which `answer` is the right one.

    Each option maps to its response: a hint if it is wrong, and the reason if it is right.
    """

    text: str
    _: KW_ONLY
    options: Mapping[str, str]
    answer: str

    def __post_init__(self) -> None:
        if len(self.options) < 2 or self.answer not in self.options:
            raise ValueError(
                f"answer must be one of two or more options, {list(self.options)}, "
                f"got {self.answer!r}"
            )

    @property
    def why(self) -> str:
        """The response to the right option."""
        return self.options[self.answer]

    def _shown(self) -> str:
        return self.answer

    def _responses(self) -> list[str]:
        return list(self.options.values())

    def _data(self) -> dict[str, Any]:
        responses = [typeset(response) for response in self._responses()]
        return {"answer": list(self.options).index(self.answer), "responses": responses}


def _item(number: int, question: Question | Choice) -> str:
    options = getattr(question, "options", ())
    listed = "".join(f"<li>{typeset(option)}</li>" for option in options)
    answer = f"{typeset(question._shown())}. {typeset(question.why)}"
    data = escape(script_json(question._data() | {"why": typeset(question.why)}))
    formulas = "".join(
        f'<p style="display:none" data-response="{escape(markup)}">{markup}</p>'
        for markup in map(typeset, question._responses())
        if FORMULA_CLASS in markup
    )
    return (
        f'<div class="fr-question" data-question="{data}">'
        f"<p><b>{number}.</b> {typeset(question.text)}</p>{f'<ul>{listed}</ul>' if listed else ''}"
        f"<details><summary>Show the answer</summary><p>{answer}</p></details>"
        f'<p class="fr-printed" style="display:none"><i>Answer:</i> {answer}</p>{formulas}</div>\n'
    )


def quiz_html(*questions: Question | Choice) -> str:
    if not questions or not all(isinstance(q, Question | Choice) for q in questions):
        raise ValueError(f"questions must be one or more Question or Choice, got {questions!r:.60}")
    items = "".join(_item(number, question) for number, question in enumerate(questions, 1))
    # The attribute stops JupyterLab from taking a key press for one of its own commands.
    return (
        '<div class="fr-quiz tex2jax_ignore mathjax_ignore" data-lm-suppress-shortcuts="true">'
        f"<style>{asset('quiz.css')}</style>{items}<script>{asset('quiz.js')}</script></div>"
    )


def quiz(*questions: Question | Choice) -> None:
    """Show questions that the reader can answer, on the site and in JupyterLab.

    A number may have a decimal comma, or be a fraction or a percentage. In print, and where scripts
    are off, each question comes with its answer. Texts are plain, apart from `k_l`, `x^2` and
    formulas between dollar signs.

    Examples
    --------
    >>> quiz(Question("What is half of 5?", answer=5 / 2, why="2 × 2.5 = 5.", hint="Divide by 2."))
    ... # doctest: +ELLIPSIS
    {...What is half of 5? Answer: 2.5...}
    """
    markup = quiz_html(*questions)
    show_html(markup, "\n".join(f"{q.text} Answer: {q._shown()}" for q in questions))
