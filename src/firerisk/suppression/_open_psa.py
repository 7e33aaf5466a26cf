"""An event tree in the Open-PSA Model Exchange Format."""

from __future__ import annotations

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from firerisk.suppression._tree import EventTree, chances

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
#: Each fork nests two elements deeper, and XML parsers limit the depth: libxml2 stops at 256.
_FORKS_IN_A_BRANCH = 40


def _define(parent: Element, tag: str, prefix: str, label: str) -> Element:
    """The format allows few characters in a name, so the full text goes into a label."""
    if not isinstance(label, str) or not label.strip() or _NOT_XML.search(label):
        raise ValueError(f"a name must be text, not blank or with control codes, got {label!r}")
    element = SubElement(parent, tag, name="-".join([prefix, *re.findall("[A-Za-z0-9]+", label)]))
    SubElement(element, "label").text = label
    return element


@np.errstate(invalid="ignore")
def _forks(tree: EventTree) -> list[list[float]]:
    """The chances of success and of failure at each stage."""
    if not isinstance(tree, EventTree):
        raise ValueError(f"tree must be an EventTree, got {tree!r:.60}")
    ends = chances("tree.end_states", tree.end_states)
    fails = chances("tree.split_fractions", tree.split_fractions)
    if ends.ndim != 1:
        raise ValueError(f"tree must hold one scenario, got shape {ends.shape[:-1]}")
    if fails.shape != (ends.size - 1,):
        got = f"shapes {ends.shape} and {fails.shape}"
        raise ValueError(f"tree must have one more end state than split fractions, got {got}")
    # 1 - fails loses the digits of a rare success. The end states have them, until they underflow.
    rare = ends[:-1] / np.cumsum(ends[::-1])[:0:-1]
    usable = (fails > 0.5) & (np.abs(rare - (1 - fails)) < 1e-15)
    return np.c_[np.where(usable, rare, 1 - fails), fails].tolist()


def to_open_psa(tree: EventTree, name: str = "Fire", states: Sequence[str] | None = None) -> str:
    """The XML for one tree, to be saved as UTF-8. `states` names its end states, no damage first.

    Any text serves as a name, and is kept whole in a label. The sequence for end state i gets the
    identifier `S`, i, and the name's ASCII letters and digits. After every 40 stages the
    tree goes on in a named branch, so that a tree of any length can be read.

    Examples
    --------
    >>> from firerisk.suppression import ExponentialDuration, event_tree
    >>> tree = event_tree([10], ExponentialDuration(0.1))
    >>> '<define-sequence name="S1-Trays-A-B">' in to_open_psa(tree, "Room", ["None", "Trays A & B"])
    True
    """
    forks = _forks(tree)
    count = len(forks) + 1
    if states is None:
        states = ["No damage", *(f"Damage state {i}" for i in range(1, count))]
    if isinstance(states, str) or len(states) != count:
        raise ValueError(f"states must be {count} names, no damage first, got {states!r}")

    root = Element("opsa-mef")
    ignition = _define(root, "define-initiating-event", "I", name)
    body = _define(root, "define-event-tree", "T", name)
    ignition.set("event-tree", body.attrib["name"])
    events = [
        _define(body, "define-functional-event", f"F{i}", f"Out before stage {i}").attrib["name"]
        for i in range(1, count)
    ]
    ends = [
        _define(body, "define-sequence", f"S{i}", state).attrib["name"]
        for i, state in enumerate(states)
    ]

    def path(fork: Element, state: str, probability: float) -> Element:
        element = SubElement(fork, "path", state=state)
        SubElement(SubElement(element, "collect-expression"), "float", value=repr(probability))
        return element

    branch = start = Element("initial-state")
    for stage, (succeeds, fails) in enumerate(forks):
        if stage and not stage % _FORKS_IN_A_BRANCH:
            SubElement(branch, "branch", name=f"B{stage + 1}")
            branch = SubElement(body, "define-branch", name=f"B{stage + 1}")
        fork = SubElement(branch, "fork", {"functional-event": events[stage]})
        SubElement(path(fork, "success", succeeds), "sequence", name=ends[stage])
        branch = path(fork, "failure", fails)
    SubElement(branch, "sequence", name=ends[-1])
    body.append(start)  # The format wants it after the named branches.
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'
