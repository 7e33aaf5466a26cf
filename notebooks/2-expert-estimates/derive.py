# %% [markdown]
# # 2.1 Derive: a curve from two answers
#
# Nobody will burn down a plant to measure its damage curve. But an engineer who knows the plant
# may say: "Left alone, half of it is gone in twenty minutes, and nine tenths in thirty." Is that
# enough?
#
# [Tarantsev et al.](../../book/bibliography.md) show that it is. After this page you will be able
# to turn two or three such answers into a curve, tell when a form cannot take them, and compare two
# extinguishing systems. Equation numbers are the paper's.
#
# | Symbol | Meaning | Unit | In chapter 1 |
# |---|---|---|---|
# | $U$, $U_0$ | damage as a share; the same with no response | none | $\bar C$ |
# | $(t_i, U_i)$ | the expert's points | min, none | |
# | $k$, $n$ | pace and shape of form (1) | 1/min, none | $k_1$, $k_2$ |
# | $A, \lambda, \mu, v, \zeta$ | paces of the other forms | 1/min | |
# | $m, B, a, b, c$ | their shapes and weights | none | |
# | $t_p$ | start of the response | min | $t_0 = \tau_0 / k_1$ |
# | $k_l$ | rate of the response | 1/min | $k_1 k_3$ |
# | $t_l$, $U_{\max}$ | time and size of the peak | min, none | $\tau_l / k_1$, $C_y$ |
# | $t_k$ | time at which damage is cleared | min | none: $\tau_k$ there is the root of its (5) |
#
# The last column is the whole map between the two papers. Mind its last row.

# %%
import numpy as np
from scipy.optimize import brentq, fsolve

from firerisk.damage import (
    Exponential,
    ExponentialMixture,
    ExponentialPower,
    Hyperbolic,
    PowerMixture,
)
from firerisk.display import figure, show
from firerisk.response import respond

t1, u1, t2, u2 = 20, 0.5, 30, 0.9  # the paper's example

# %% [markdown]
# ## Five forms
#
# A damage function must start at 0, never fall, and tend to 1. The paper offers five.
#
# | Form | $U(t)$ | Idea | In `firerisk.damage` |
# |---|---|---|---|
# | (1) | $(1 - e^{-kt})^n$ | the curve of chapter 1 | `ExponentialPower` |
# | (2) | $1 - (1 + At)^{-m}$ | a long, slow finish | `Hyperbolic` |
# | (3) | $1 - B^{-\lambda t}$ | a fixed share of the rest each minute | `Exponential` |
# | (4) | $\frac12 (1 - e^{-\mu t})^a + \frac12 (1 - e^{-\mu t})^b$ | two halves that burn in turn | `PowerMixture` |
# | (5) | $c (1 - e^{-vt}) + (1 - c)(1 - e^{-\zeta t})$ | a fast part and a slow part | `ExponentialMixture` |

# %% tags=["hide-input"]
t = np.linspace(0, 60, 301)
examples = [
    ExponentialPower(0.15, 12),
    Hyperbolic(0.3, 0.7),
    Exponential(0.05),
    PowerMixture(0.3, 6, 30_000),
    ExponentialMixture(0.6, 0.8, 0.05),
]
fig, ax = figure()
for number, example in enumerate(examples, 1):
    assert example(0) == 0 and (np.diff(example(t)) > 0).all()
    ax.plot(t, example(t), label=f"Form ({number})")
ax.set(xlabel="Time (min)", ylabel="Damage U (share)")
ax.legend()
show(
    fig,
    caption="One illustrative curve of each form. With c between 0 and 1, only (1) and (4) can speed up.",
    alt="Five rising curves: one S, one double S, and three that are steepest at the start.",
)


# %% [markdown]
# ## Form (1) through two points
#
# Each point gives one equation, and there are two unknowns:
#
# $$U_1 = (1 - e^{-k t_1})^n, \quad U_2 = (1 - e^{-k t_2})^n. \qquad (6)$$
#
# Take the $n$-th root of each, and solve for the exponent: $k t_i = -\ln(1 - U_i^{1/n})$. Now
# divide one by the other, and $k$ cancels:
#
# $$\frac{t_2}{t_1} = \frac{\ln(1 - U_2^{1/n})}{\ln(1 - U_1^{1/n})}. \qquad (10)$$
#
# One unknown is left. As $n$ grows, the right side falls steadily from infinity towards 1, so any
# two rising points have exactly one $n$. The paper looks it up in its Table 1; we find a root.
# Either point then gives $k$:
#
# $$k = -\frac{\ln(1 - U_1^{1/n})}{t_1} = -\frac{\ln(1 - U_2^{1/n})}{t_2}. \qquad (11)$$

# %%
def k_times_t(u, n):
    return -np.log(1 - u ** (1 / n))


n = brentq(lambda n: k_times_t(u2, n) / k_times_t(u1, n) - t2 / t1, 0.1, 1000)
k = k_times_t(u1, n) / t1
curve = ExponentialPower.through([t1, t2], [u1, u2])

assert np.allclose([curve.k, curve.n], [k, n])
print(f"k = {k:.4f} per minute, n = {n:.2f}")

# %% [markdown]
# So the engineer's two answers mean
#
# $$U(t) = (1 - e^{-0.1874\,t})^{29.05}. \qquad (12)$$
#
# Equation (12) is missing from our copy of the paper. This is our reconstruction, from the sentence
# that leads up to it.
#
# ## Form (2) has a limit
#
# The same steps work on the system
#
# $$U_i = 1 - (1 + A t_i)^{-m}, \quad i = 1, 2. \qquad (7)$$
#
# It gives $A t_i = (1 - U_i)^{-1/m} - 1$, and dividing removes $A$:
#
# $$\frac{t_2}{t_1} = \frac{(1 - U_2)^{-1/m} - 1}{(1 - U_1)^{-1/m} - 1}. \qquad (13)$$
#
# This too falls as $m$ grows, but not to 1. For large $m$, $x^{-1/m} = e^{-(\ln x)/m}$ is close to
# $1 - (\ln x)/m$. Put that in above and below, and $m$ cancels. No curve of form (2) has a ratio
# as small as
#
# $$\min \frac{t_2}{t_1} = \frac{\ln(1 - U_2)}{\ln(1 - U_1)}. \qquad (14)$$

# %%
limit = np.log(1 - u2) / np.log(1 - u1)
nearly_there = Hyperbolic(1, 1e9)

assert np.isclose(nearly_there.time_to(u2) / nearly_there.time_to(u1), limit)
print(f"The limit is {limit:.3f}; the engineer's ratio is {t2 / t1}")

# %% [markdown]
# The engineer's fire finishes too quickly for form (2). The package says so too, and does not return
# a poor curve in silence.

# %%
try:
    Hyperbolic.through([t1, t2], [u1, u2])
except ValueError as error:
    print(str(error).replace(": ", ":\n").replace(". ", ".\n"))

# %% [markdown]
# ## Form (3) has one coefficient
#
# The paper treats $B$ and $\lambda$ as two unknowns, to be found from
#
# $$U_i = 1 - B^{-\lambda t_i}, \quad i = 1, 2. \qquad (8)$$
#
# But $B^{-\lambda t} = e^{-(\lambda \ln B) t}$, so only the product $\lambda \ln B$ matters. One
# point fixes it, at $-\ln(1 - U_i) / t_i$. A second point asks for the same value only if $t_2/t_1$
# is exactly the limit (14).

# %%
rates = [-np.log(1 - u1) / t1, -np.log(1 - u2) / t2]

assert np.isclose(Exponential.through([t1], [u1]).rate, rates[0])
print(f"The first point needs a rate of {rates[0]:.4f}, the second {rates[1]:.4f}")

# %% [markdown]
# ## Three points
#
# Suppose that the engineer adds: "A tenth is gone in ten minutes." Curve (12) has almost no damage
# by then, so we need a third coefficient. For form (4) the system is
#
# $$U_i = \tfrac12 (1 - e^{-\mu t_i})^a + \tfrac12 (1 - e^{-\mu t_i})^b, \quad i = 1, 2, 3. \qquad (9)$$
#
# No division removes an unknown here. A general solver copes if it starts near the answer.

# %%
times, levels = np.array([10, 20, 30]), np.array([0.1, 0.5, 0.9])  # the paper's


def misses(coefficients):
    mu, a, b = coefficients
    rise = 1 - np.exp(-mu * times)
    return (rise**a + rise**b) / 2 - levels


mu, a, b = fsolve(misses, [0.2, 10, 100])
mixture = PowerMixture.through(times, levels)

assert np.allclose([mixture.mu, mixture.a, mixture.b], [mu, a, b])
print(f"μ = {mu:.4f} per minute, a = {a:.2f}, b = {b:.1f}")

# %% [markdown]
# The paper prints nearly the same coefficients, and [the next page](reproduce.ipynb) explains the gap:
#
# $$U(t) = \tfrac12 (1 - e^{-0.2228\,t})^{14.12} + \tfrac12 (1 - e^{-0.2228\,t})^{161.1}. \qquad (15)$$
#
# The package needs no guess. Once the ratio $b/a$ is chosen, the outer two points fix $\mu$ and
# $a$, much as in (10) and (11). So it scans that one ratio until the curve also meets the middle
# point. Swapping $a$ and $b$ changes nothing, and it returns $a \le b$.
#
# Form (5) cannot take these points. Its second derivative,
# $-c v^2 e^{-vt} - (1 - c) \zeta^2 e^{-\zeta t}$, is negative for any weight $c$ from 0 to 1. So it
# is *concave*: it only ever slows down. These points gain 0.1 in the first ten minutes and 0.4 in
# the next.
#
# ## The response
#
# As in chapter 1, a response starts at $t_p$ and undoes damage at the rate $k_l$:
#
# $$
# U(t) = \begin{cases}
# U_0(t) & \text{until } t_p, \\
# U_0(t) - k_l (t - t_p) & \text{until } T, \\
# U_k & \text{afterwards.}
# \end{cases} \qquad (16)
# $$
#
# There are now two endings. After a fire, damage stays at its peak: $T = t_l$ and
# $U_k = U_{\max}$. After a chemical release, the work goes on until all is cleaned up: $T = t_k$
# and $U_k = 0$.
#
# The peak is where the slopes are equal, at the later root of
#
# $$\frac{dU_0}{dt} = k_l. \qquad (17)$$
#
# As in chapter 1, if there is no root, or it comes before $t_p$, the peak is on arrival: $t_l = t_p$.
# The paper leaves that out.
#
# For form (1) the chain rule turns (17) into (18), and (16) at that time is (19). Both are given
# here without the slips that [the next page](reproduce.ipynb) examines.
#
# $$k_l = k n E (1 - E)^{n - 1}, \quad E = e^{-k t_l}, \qquad (18)$$
#
# $$U_{\max} = (1 - e^{-k t_l})^n - k_l (t_l - t_p). \qquad (19)$$
#
# The clean-up ends when the line has caught up with the curve:
#
# $$U_0(t_k) = k_l (t_k - t_p). \qquad (20)$$

# %%
t_p, k_l = 15, 0.03  # the start is illustrative; the rate is within the paper's range


def net(t):
    return (1 - np.exp(-k * t)) ** n - k_l * (t - t_p)


E = brentq(lambda E: k * n * E * (1 - E) ** (n - 1) - k_l, 0, 1 / n)  # past the hump at E = 1/n
t_l = -np.log(E) / k
t_k = brentq(net, t_l, t_p + 1 / k_l)
response = respond(curve, t_p, k_l)

assert np.allclose([response.peak_time, response.peak, response.end_time], [t_l, net(t_l), t_k])
print(f"Peak {net(t_l):.3f} at minute {t_l:.1f}; cleared at minute {t_k:.1f}")

# %% [markdown]
# The two papers describe one model. In chapter 1's scaled time, with $\tau_0 = k t_p$ and
# $k_3 = k_l / k$, the answer is the same:

# %%
scaled = respond(ExponentialPower(1, n), start=k * t_p, rate=k_l / k)

assert np.allclose([scaled.peak, scaled.peak_time / k], [response.peak, t_l])
print(f"Cy = {scaled.peak:.3f} at τl = {scaled.peak_time:.2f}")

# %% [markdown]
# ## Two systems compared
#
# A better extinguishing system starts $\Delta t$ sooner, at the same rate. Equation (18) does not
# contain $t_p$, so the peak comes at the same time. Subtract (19) for one system from (19) for the
# other, and only one term is left:
#
# $$\Delta U = k_l \, \Delta t.$$

# %%
saved = response.peak - respond(curve, t_p - 3, k_l).peak

assert np.isclose(saved, k_l * 3)
print(f"Three minutes gained save {saved:.3f} of the plant")

# %% [markdown]
# The shape of the curve does not enter at all. That holds as long as, with both systems, the peak comes
# after the arrival. It fails for a very late start, a very fast system, or one early enough to pass
# [the cliff](../1-damage-growth/explore.ipynb).
