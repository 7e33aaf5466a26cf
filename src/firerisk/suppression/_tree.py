"""The suppression event tree, for any number of stages."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import ROUND_OFF, Array, Floats
from firerisk._range import in_range
from firerisk.suppression._durations import Duration, SciPyDistribution, _Duration
from firerisk.suppression._round_off import at_steps, slack_of
from firerisk.suppression._survival import survival_of


@dataclass(frozen=True)
class Risk:
    """Expected consequence per unit time: each end state's part, and their total."""

    by_state: Array
    total: Floats


@dataclass(frozen=True)
class EventTree:
    """A tree of n stages, which lie along the last axis.

    `end_states` holds n + 1 probabilities that sum to 1, no damage first. `split_fractions` holds
    the n failing branches: the chance that a fire which reached the stage before reaches this one.
    """

    end_states: Array
    split_fractions: Array

    @in_range
    def risk(self, frequency: ArrayLike, consequences: ArrayLike) -> Risk:
        """Ignition `frequency` × probability of each end state × its consequence.

        `consequences` has one entry for each end state, no damage first, and each is the whole
        consequence of that state, earlier stages included.

        Examples
        --------
        >>> from firerisk.suppression import ObservedDuration
        >>> tree = event_tree([10, 30], ObservedDuration([10, 30], [0.4, 0.1]))
        >>> print(f"{tree.risk(0.01, [0, 100, 1000]).total:.2f}")
        1.30
        """
        frequency = _checks.non_negative("frequency", frequency)[..., None]
        consequences = _checks.non_negative("consequences", consequences)
        states = np.atleast_1d(chances("end_states", self.end_states))
        if consequences.shape[-1:] != states.shape[-1:]:
            raise ValueError(
                f"consequences must have {states.shape[-1]} entries, one for each end "
                f"state with no damage first, got shape {consequences.shape}"
            )
        _checks.common_shape(frequency=frequency, consequences=consequences, tree=states)
        by_state = frequency * states * consequences
        return Risk(_checks.frozen(by_state), _checks.frozen(by_state.sum(axis=-1)))


def chances(name: str, values: ArrayLike) -> Array:
    """A field of a tree. One that was built by hand may be a rounding error below 0 or above 1."""
    rule = "between 0 and 1"
    return _checks.checked(name, values, rule, lambda p: (p > -1e-9) & (p < 1 + 1e-9)).clip(0, 1)


def ordered_times(damage_times: ArrayLike) -> Array:
    times = np.atleast_1d(_checks.non_negative("damage_times", damage_times, infinity=True))
    _checks.warn_of_table("damage_times", damage_times, "stage")
    if not times.shape[-1]:
        raise ValueError("damage_times must hold at least one time, got none")
    return _checks.in_order("damage_times", times, ties=True)


@np.errstate(all="ignore")
def event_tree(
    damage_times: ArrayLike,
    duration: Duration | SciPyDistribution,
    *,
    detection_time: ArrayLike = 0,
    response_time: ArrayLike = 0,
    automatic_failure: ArrayLike = 1,
    automatic_time: ArrayLike = 0,
) -> EventTree:
    """The tree for targets damaged at `damage_times` by a fire whose `duration` is random.

    Times run from ignition along the last axis, in order. Equal times give an empty state, and
    infinity is a target that is never damaged. A branch that no fire reaches has a split fraction
    of 0 (1 for equal times); so has one beyond the point where an `sf` with no `logsf` underflows.

    The fight, and so `duration`, begins after `detection_time` + `response_time`. Independently,
    an automatic system puts the fire out at `automatic_time` from ignition, unless it fails, with
    probability `automatic_failure`. It saves only the targets that are damaged after that time.

    Round-off does not move a time across a step of `duration`, its end, the start of the fight or
    `automatic_time`: 8.2 less a delay of 3.2 counts as 5. A time beyond the end of a table, or of
    a `stats.ecdf` whose longest fire is censored, is an error.

    The other axes of `damage_times` are scenarios. The options and the parameters of `duration`
    broadcast against those. A SciPy distribution may also have a column of parameters, as in
    `scale=1 / rates[:, None]`; that last axis lines up with the stages, and is no scenario.

    Examples
    --------
    >>> from scipy import stats
    >>> tree = event_tree([10, 30], stats.expon(scale=10))
    >>> print(tree.end_states.round(3), tree.split_fractions.round(3))
    [0.632 0.318 0.05 ] [0.368 0.135]
    """
    times = ordered_times(damage_times)
    options = {
        "detection_time": _checks.non_negative("detection_time", detection_time, infinity=True),
        "response_time": _checks.non_negative("response_time", response_time, infinity=True),
        "automatic_failure": _checks.probability("automatic_failure", automatic_failure),
        "automatic_time": _checks.non_negative("automatic_time", automatic_time, infinity=True),
    }
    log_sf, smooth = survival_of(duration)
    at_zero = np.asarray(log_sf(0.0))
    column = at_zero.ndim > 1 and at_zero.shape[-1] == 1 and not isinstance(duration, _Duration)
    shape = _checks.common_shape(
        scenarios=times[..., 0], duration=at_zero[..., 0] if column else at_zero, **options
    )
    detection, response, failure, acts = options.values()

    # Stages go first while we compute, so that NumPy's inner loops run along the scenarios.
    times = np.moveaxis(times[(None,) * (len(shape) + 1 - times.ndim)], -1, 0)
    never = times == np.inf
    delay = detection + response
    fought = np.where(never | (np.abs(times - delay) <= ROUND_OFF * times), 0, times - delay)
    since = np.maximum(fought, 0)

    def by_stage(t: Array) -> Array:
        return log_sf(t[..., None])[..., 0] if column else log_sf(t)

    if smooth:
        logs = by_stage(since)
    else:
        logs = at_steps(by_stage, since, np.where(since > 0, slack_of(times, delay), 0))
    if (fought < 0).any():
        logs = np.where(fought < 0, 0, logs)
    if (failure < 1).any():
        logs = logs + np.where(times * (1 - ROUND_OFF) > acts, np.log(failure), 0)
    if never.any():
        logs = np.where(never, -np.inf, logs)
    return _from_logs(np.broadcast_to(logs, (len(times), *shape)), times)


def _from_logs(logs: Array, times: Array) -> EventTree:
    """The tree from ln P_NS at each damage time, with stages along the first axis."""
    steps = np.empty(logs.shape)
    steps[0] = logs[0]
    np.subtract(logs[1:], logs[:-1], out=steps[1:])
    if steps.size and not steps.max() <= 0:
        tied = (times[1:] == times[:-1]) & (times[1:] < np.inf)
        unreached = (logs[1:] == -np.inf) & (logs[:-1] == -np.inf)
        steps[1:] = np.where(unreached, np.where(tied, 0, -np.inf), steps[1:])
        if (wrong := ~(steps < 1e-12)).any():
            at = _checks.first(wrong)
            got = f"{np.exp(logs[at]):g} at time {np.broadcast_to(times, logs.shape)[at]:g}"
            raise ValueError(f"duration.sf must be a chance that never rises with time, got {got}")
        steps = np.minimum(steps, 0)

    splits = np.exp(steps)
    states = np.empty((len(steps) + 1, *steps.shape[1:]))
    # Reaching a stage, times being put out in it: unlike a difference, this loses no digits.
    np.subtract(0, np.expm1(steps, out=steps), out=states[:-1])
    reached = splits[0]
    for stage in range(1, len(steps)):
        states[stage] *= reached
        reached = reached * splits[stage]
    states[-1] = reached
    return EventTree(*(_checks.frozen(np.moveaxis(part, 0, -1)) for part in (states, splits)))
