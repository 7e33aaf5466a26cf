"""An event tree in the Open-PSA Model Exchange Format."""

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from firerisk.suppression._tree import EventTree

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _define(parent: Element, tag: str, prefix: str, label: str) -> Element:
    """The format allows few characters in a name, so the full text goes into a label."""
    if not isinstance(label, str) or not label.strip() or _NOT_XML.search(label):
        raise ValueError(f"a name must be text, not blank or with control codes, got {label!r}")
    element = SubElement(parent, tag, name="-".join([prefix, *re.findall("[A-Za-z0-9]+", label)]))
    SubElement(element, "label").text = label
    return element


def to_open_psa(tree: EventTree, name: str = "Fire", states: Sequence[str] | None = None) -> str:
    """The XML for one tree, to be saved as UTF-8. `states` names its end states, no damage first.

    Any text serves as a name, and is kept whole in a label. The sequence for end state i gets the
    identifier `S`, i, and the name's ASCII letters and digits.

    Examples
    --------
    >>> from firerisk.suppression import ExponentialDuration, event_tree
    >>> tree = event_tree([10], ExponentialDuration(0.1))
    >>> '<define-sequence name="S1-Trays-A-B">' in to_open_psa(tree, "Room", ["None", "Trays A & B"])
    True
    """
    if tree.end_states.ndim != 1:
        raise ValueError(f"tree must hold one scenario, got shape {tree.end_states.shape[:-1]}")
    count = len(tree.end_states)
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

    branch = SubElement(body, "initial-state")
    for event, end, fails in zip(events, ends, tree.split_fractions.tolist(), strict=False):
        fork = SubElement(branch, "fork", {"functional-event": event})
        SubElement(path(fork, "success", 1 - fails), "sequence", name=end)
        branch = path(fork, "failure", fails)
    SubElement(branch, "sequence", name=ends[-1])
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'
