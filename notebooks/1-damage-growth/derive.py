# %% [markdown]
# # 1.1 Derive: damage and response
#
# A fire starts in a workshop, and the brigade gets to work twelve minutes later. How much will be
# lost, and when will the loss stop growing?
#
# [Topolskii et al. (2010)](../../book/bibliography.md) answer with one curve and one straight
# line. After this page you will be able to write down that model, find its worst moment, and
# solve three cases by hand. You need derivatives and the quadratic formula. Equation numbers
# are the paper's.
#
# | Symbol | Meaning | Unit | Our workshop (illustrative) |
# |---|---|---|---|
# | $t$ | time since the fire began | min | |
# | $C$, $C_{\max}$ | damage so far, and the most there can be | money | $C_{\max}$ = 500 thousand |
# | $k_1$ | pace of the fire | 1/min | 0.1 |
# | $k_2$ | shape of its growth | none | 5 |
# | $t_0$ | when the response starts | min | 12 |
# | $w$ | damage that the response undoes each minute (our symbol) | money/min | 10 thousand |
# | $\tau$, $\bar C$, $k_3$ | scaled time, damage and response rate | none | defined below |

# %%
import numpy as np
from scipy.optimize import brentq

from firerisk.damage import ExponentialPower
from firerisk.display import figure, show, table
from firerisk.response import respond

c_max, k1, k2 = 500, 0.1, 5
t0, w = 12, 10

# %% [markdown]
# ## The damage curve
#
# The paper takes its curve from earlier work and calls the coefficients empirical. Here is one
# way to see why it has the form that it has.
#
# Suppose that each minute the fire destroys a fixed share $k_1$ of whatever is left. Then
# $dC/dt = k_1 (C_{\max} - C)$, and with $C(0) = 0$ the solution is
# $C = C_{\max}(1 - e^{-k_1 t})$. The bracket is the chance that any one item has been reached
# by time $t$.
#
# That fire is at its fiercest in its first second, which real fires seldom are. So suppose that
# an item is lost only when $k_2$ separate defences have all failed, each independently and each
# with that same chance. Independent chances multiply:
#
# $$C(t) = C_{\max}\left(1 - e^{-k_1 t}\right)^{k_2}. \qquad (1)$$
#
# The formula works for any $k_2 > 0$, whole or not. Let us check the story with 200,000 simulated
# items, each lost when the last of its five defences fails.

# %%
failures = np.random.default_rng(1).exponential(1 / k1, size=(200_000, k2))
simulated = c_max * np.mean(failures.max(axis=1) <= t0)
by_formula = c_max * (1 - np.exp(-k1 * t0)) ** k2

assert abs(simulated - by_formula) < 2
print(f"Damage at minute {t0}: {by_formula:.1f} thousand by (1), {simulated:.1f} simulated")


# %% [markdown]
# The two agree, and about a sixth of the workshop is gone when the brigade starts.
#
# ## Scaling away two coefficients
#
# $C_{\max}$ only stretches the curve upwards, and $k_1$ only stretches it sideways. Measure damage
# as a share, $\bar C = C / C_{\max}$, and time as $\tau = k_1 t$, and both disappear:
# $\bar C = (1 - e^{-\tau})^{k_2}$. One curve for each $k_2$ now serves every building.

# %%
def free(tau, k2):
    return (1 - np.exp(-tau)) ** k2


tau = np.linspace(0, 6, 301)
assert np.allclose(free(tau, k2), ExponentialPower(k1, k2)(tau / k1))

# %% [markdown]
# The assertion says that the package's `ExponentialPower` is this same curve.
#
# ## The response
#
# From $t_0$ on, the response undoes damage at a steady rate $w$. By time $t$ it has undone
# $w (t - t_0)$. Divide by $C_{\max}$ and put $t = \tau / k_1$, and this is $k_3 (\tau - \tau_0)$
# with $k_3 = w / (k_1 C_{\max})$ and $\tau_0 = k_1 t_0$.
#
# The work ends at a time $\tau_l$, after which the damage stays as it is, since a burnt workshop
# does not mend itself:
#
# $$
# \bar C(\tau) = \begin{cases}
# (1 - e^{-\tau})^{k_2} & \text{until } \tau_0, \\
# (1 - e^{-\tau})^{k_2} - k_3 (\tau - \tau_0) & \text{until } \tau_l, \\
# C_y & \text{afterwards.}
# \end{cases} \qquad (2)
# $$
#
# We call the middle line *net damage*. Damage does not jump, so the final value is the middle
# line at $\tau_l$:
#
# $$C_y = (1 - e^{-\tau_l})^{k_2} - k_3 (\tau_l - \tau_0). \qquad (3)$$

# %%
tau0, k3 = k1 * t0, w / (k1 * c_max)


def net(tau):
    return free(tau, k2) - k3 * (tau - tau0)


print(f"τ₀ = {tau0:.1f}, k₃ = {k3:.1f}")


# %% [markdown]
# ## The worst moment
#
# The brigade meets a fire that does damage faster than it can undo it. Net damage keeps rising
# until the fire has slowed to the brigade's rate. So the worst moment is not the arrival: it is
# where the two slopes are equal. The paper takes that moment as the end of the work.
#
# Differentiate net damage with the chain rule, and set the result to zero:
#
# $$k_2 (1 - e^{-\tau})^{k_2 - 1} e^{-\tau} - k_3 = 0. \qquad (4)$$
#
# Call the root $\tau_k$, move $k_3$ across and divide by it:
#
# $$e^{-\tau_k} (1 - e^{-\tau_k})^{k_2 - 1} \, \frac{k_2}{k_3} = 1. \qquad (5)$$
#
# Notice that $\tau_0$ has dropped out. Arriving sooner lowers the peak but does not move it.

# %%
def slope(tau, k2):
    return k2 * (1 - np.exp(-tau)) ** (k2 - 1) * np.exp(-tau)


# %% tags=["hide-input"]
fig, ax = figure()
for shape in (5, 1, 0.5):
    ax.plot(tau[1:], slope(tau[1:], shape), label=f"$k_2$ = {shape}")
ax.axhline(k3, color="0.3", linewidth=1)
ax.text(6, k3 + 0.01, f"$k_3$ = {k3}", ha="right")
ax.set(xlabel="Scaled time τ", ylabel="Slope (share per unit of τ)", ylim=(0, 1))
ax.legend()
assert np.count_nonzero(np.diff(slope(tau, 5) > k3)) == 2
show(
    fig,
    caption="The roots of (5) are where a curve crosses the horizontal line. The slope of an "
    "S-shaped curve (k₂ = 5) crosses it twice.",
    alt="Three slopes against time. Two only fall; the third rises to a hump and then falls.",
)


# %% [markdown]
# How many roots are there? Write $y = e^{-\tau}$, so that the slope is $k_2 y (1 - y)^{k_2 - 1}$.
# Its derivative in $y$ has the sign of $1 - k_2 y$, so a hump needs $y = 1/k_2$, that is
# $\tau = \ln k_2$. That is a positive time only if $k_2 > 1$.
#
# | Shape | The slope | Roots of (5) |
# |---|---|---|
# | $k_2 < 1$ | falls from infinity to 0 | one |
# | $k_2 = 1$ | falls from 1 to 0 | one if $k_3 < 1$, else none after time 0 |
# | $k_2 > 1$ | rises to a hump at $\ln k_2$, then falls | two if $k_3$ is below the hump, none if above |
#
# At the earlier of two roots the fire overtakes the response, so net damage has a trough there.
# The later root is a crest, and we search for it to the right of the hump.

# %%
def root(k2, k3):
    hump = max(np.log(k2), 1e-12)
    return brentq(lambda tau: slope(tau, k2) - k3, hump, 50, xtol=1e-14)


tau_k = root(k2, k3)
print(f"τk = {tau_k:.3f}")

# %% [markdown]
# If the response starts after $\tau_k$, it meets a fire that is already slower than itself, and
# damage stops growing at once. The same is true if (5) has no root, for which we can put $\tau_k = 0$.
# So the work ends at whichever comes later. The paper writes this
# time as $\tau_n$ here, and as $\tau_l$ in (3):
#
# $$\tau_l = \max(\tau_k, \tau_0). \qquad (6)$$
#
# That answers our question. The package's `respond` takes the curve, the start, and the rate as a
# share of $C_{\max}$ per minute.

# %%
tau_l = max(tau_k, tau0)
response = respond(ExponentialPower(k1, k2), start=t0, rate=w / c_max)

assert np.allclose([response.peak_time, response.peak], [tau_l / k1, net(tau_l)])
print(f"The loss stops growing at minute {tau_l / k1:.1f}, at {c_max * net(tau_l):.0f} thousand")

# %% [markdown]
# The response saves more than half of the workshop. Yet more is lost after the brigade starts than
# before.
#
# ## Three cases by hand
#
# In terms of $y = e^{-\tau_k}$, equation (5) is $k_2 y (1 - y)^{k_2 - 1} = k_3$. For three shapes
# this is at worst a quadratic, and then $\tau_k = -\ln y$.
#
# **$k_2 = 0.5$.** The equation is $y = 2 k_3 \sqrt{1 - y}$. Square it:
# $y^2 + 4 k_3^2 y - 4 k_3^2 = 0$. Only the positive root can be an exponential, so
# $y = 2 k_3 \left(\sqrt{k_3^2 + 1} - k_3\right)$.
#
# **$k_2 = 1$.** The bracket drops out, and $y = k_3$. The time is positive if $k_3 < 1$.
#
# **$k_2 = 2$.** The equation is $2 y^2 - 2 y + k_3 = 0$, so $y = (1 \pm \sqrt{1 - 2 k_3}) / 2$.
# There are two roots if $k_3 < 0.5$. The later time is the smaller $y$, so we take the minus sign.
#
# $$
# \tau_k = \begin{cases}
# -\ln\left[2 k_3 \left(\sqrt{k_3^2 + 1} - k_3\right)\right] & k_2 = 0.5, \\
# -\ln k_3 & k_2 = 1, \\
# -\ln \dfrac{1 - \sqrt{1 - 2 k_3}}{2} & k_2 = 2,\ k_3 < 0.5.
# \end{cases} \qquad (7)
# $$

# %%
closed_forms = {
    0.5: lambda k3: -np.log(2 * k3 * (np.sqrt(k3**2 + 1) - k3)),
    1: lambda k3: -np.log(k3),
    2: lambda k3: -np.log((1 - np.sqrt(1 - 2 * k3)) / 2),
}
rows = [
    (shape, rate, closed_form(rate), root(shape, rate))
    for shape, closed_form in closed_forms.items()
    for rate in (0.05, 0.45)
]
assert all(np.isclose(by_hand, numeric, rtol=1e-10) for *_, by_hand, numeric in rows)
table(["k₂", "k₃", "τ_k by (7)", "Numeric root"], rows, caption="The closed forms hold.")

# %% [markdown]
# A response that starts before the earlier root drives net damage down at first. We have assumed that it
# stays positive, and then climbs back above where it began. Either can fail.
# [The next page](reproduce.ipynb) checks the paper, and shows what its formulas do then.
