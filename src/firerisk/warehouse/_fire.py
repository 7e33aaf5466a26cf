"""The loss criterion (10), with a fire model of our own, and the probability of evacuation."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass
from types import SimpleNamespace

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Array, Floats
from firerisk._range import in_range
from firerisk.warehouse._equipment import Equipment, paired_counts


@dataclass(frozen=True)
class FireScenario:
    """A fire that starts in the middle of a hall of `width` × `length`.

    The paper gives no fire model. Every default here is illustrative, and describes no real building.

    Parameters
    ----------
    spread_speed
        Metres a minute. The front moves at half this speed for the first 10 minutes.
    detection_by_detector, detection_by_people
        Minutes to notice the fire with every required detector, and with none.
    alarm_without_sounders
        Minutes lost in raising the alarm with no sounders.
    turn_out, distance, road_speed
        Minutes to leave the station, kilometres to travel, and kilometres an hour.
    deployment, deployment_without_exits
        Minutes to bring water to bear, and the minutes added with no automatic doors.
    extinguishing_rate
        Square metres put out each minute in clear air.
    smoke_slowdown
        The share by which extinguishing takes longer with neither vents nor curtains.
    cost_per_area, cost_per_minute
        The paper's C_o and C_f, in any one currency.
    """

    width: Floats
    length: Floats
    _: KW_ONLY
    spread_speed: Floats = 1.0
    detection_by_detector: Floats = 1.0
    detection_by_people: Floats = 8.0
    alarm_without_sounders: Floats = 3.0
    turn_out: Floats = 1.0
    distance: Floats = 3.0
    road_speed: Floats = 40.0
    deployment: Floats = 3.0
    deployment_without_exits: Floats = 2.0
    extinguishing_rate: Floats = 4.0
    smoke_slowdown: Floats = 1.0
    cost_per_area: Floats = 10.0
    cost_per_minute: Floats = 1.0

    def __post_init__(self) -> None:
        divisors = ("width", "length", "spread_speed", "road_speed", "extinguishing_rate")
        for name, value in vars(self).items():
            check = _checks.positive if name in divisors else _checks.non_negative
            object.__setattr__(self, name, _checks.frozen(check(name, value).copy()))
        _checks.common_shape(**vars(self))


@dataclass(frozen=True)
class FireLoss:
    """Minutes of free burning, the burnt `area`, the brigade's minutes, and B of (10)."""

    free_burning: Floats
    area: Floats
    brigade_time: Floats
    loss: Floats


def _area_within_walls(radius: Array, width: Array, length: Array) -> Array:
    """A circle, less the segments beyond the four walls."""
    radius = np.minimum(radius, np.hypot(width, length) / 2)

    def segment(wall: Array) -> Array:
        half_chord = np.sqrt(np.maximum(radius**2 - wall**2, 0))
        return radius**2 * np.arctan2(half_chord, wall) - wall * half_chord

    return np.minimum(
        np.pi * radius**2 - 2 * (segment(width / 2) + segment(length / 2)), width * length
    )


@in_range
def fire_loss(installed: Equipment, required: Equipment, scenario: FireScenario) -> FireLoss:
    """The loss (10) in one fire: cost per area × area + cost per minute × the brigade's time.

    Each kind removes its delay in proportion to the share installed, up to the required count.
    Detectors, sounders and exits shorten free burning; vents and curtains, with equal weight,
    shorten extinguishing. Panels do not enter. The area stops growing when water is applied, and
    the brigade's time runs from the call until it is back.

    Examples
    --------
    >>> full = Equipment(2, 143, 98, 7, 4, 14)
    >>> fire = fire_loss(full, full, FireScenario(36, 162))
    >>> print(f"{fire.free_burning} min, {fire.area:.1f} m²")
    9.5 min, 70.9 m²
    """
    if not isinstance(scenario, FireScenario):
        raise ValueError(f"scenario must be a FireScenario, got {scenario!r:.60}")
    # Python's own floats would overflow in silence.
    s = SimpleNamespace(**{name: np.asarray(value) for name, value in vars(scenario).items()})
    pairs = paired_counts(installed, required, scenario=scenario)
    missing = (np.maximum(1 - have / need, 0) for have, need in pairs)
    _, detectors, sounders, vents, curtains, exits = missing
    detection = (1 - detectors) * s.detection_by_detector + detectors * s.detection_by_people
    travel = 60 * s.distance / s.road_speed
    attendance = s.turn_out + travel + s.deployment + exits * s.deployment_without_exits
    free_burning = detection + sounders * s.alarm_without_sounders + attendance

    radius = s.spread_speed * (free_burning - np.minimum(free_burning, 10) / 2)
    area = _area_within_walls(radius, s.width, s.length)
    extinguishing = area / s.extinguishing_rate * (1 + s.smoke_slowdown * (vents + curtains) / 2)
    brigade_time = attendance + extinguishing + travel
    loss = s.cost_per_area * area + s.cost_per_minute * brigade_time
    return FireLoss(
        *map(_checks.frozen, np.broadcast_arrays(free_burning, area, brigade_time, loss))
    )


@np.errstate(over="ignore")
def evacuation_probability(
    critical_time: ArrayLike, evacuation_time: ArrayLike, start_delay: ArrayLike
) -> Floats:
    """The paper's (0.8 × critical_time - evacuation_time) / start_delay, kept within 0 and 1.

    Examples
    --------
    >>> print(f"{evacuation_probability(4.3, 1.44, start_delay=4):.2f}")
    0.50
    """
    critical = _checks.positive("critical_time", critical_time)
    walk = _checks.non_negative("evacuation_time", evacuation_time)
    delay = _checks.positive("start_delay", start_delay)
    _checks.common_shape(critical_time=critical, evacuation_time=walk, start_delay=delay)
    return _checks.plain(np.clip((0.8 * critical - walk) / delay, 0, 1))
