# %% [markdown]
# # 1.2 Reproduce: Topolskii et al.
#
# **The paper's mathematics holds, including all three closed forms of (7).** One condition in (7)
# has the wrong subscript. The model also needs a limit that the paper does not state: after an
# early response, its formulas give too little damage, or even a negative one.
#
# The paper, [Topolskii et al. (2010)](../../book/bibliography.md), is in Russian and prints no
# numerical example. Our copy has no images, so the figures are redrawn from equations and captions.
# Every coefficient on this page is illustrative. The [scoreboard](../../book/scoreboard.md)
# defines the verdicts.

# %%
import numpy as np

from firerisk import papers
from firerisk.damage import ExponentialPower
from firerisk.display import claims_table, figure, show, verdict_counts
from firerisk.response import respond

results = papers.verify("topolskii")
verdict_counts(results)

# %% [markdown]
# ## Equation (1), Figures 1 and 2
#
# Figure 1 is a typical damage curve. We draw it for the workshop of [the last page](derive.ipynb).

# %% tags=["hide-input"]
t = np.linspace(0, 80, 321)
damage = 500 * ExponentialPower(0.1, 5)(t)
assert damage[0] == 0 and 499 < damage[-1] < 500

fig, ax = figure(height=3.2)
ax.plot(t, damage)
ax.axhline(500, color="0.3", linewidth=1)
ax.text(0, 465, r"$C_{\max}$")
ax.set(xlabel="Time t (min)", ylabel="Damage C (thousands)")
show(
    fig,
    caption="Figure 1, redrawn with k₁ = 0.1 per minute and k₂ = 5. Damage starts slowly, speeds "
    "up, and levels off when little is left to lose.",
    alt="An S-shaped curve that rises from zero towards a ceiling of 500 thousand.",
)

# %% [markdown]
# Figure 2 shows the same formula in scaled time, where only $k_2$ is left to vary.

# %% tags=["hide-input"]
tau = np.linspace(0, 6, 601)
shapes = np.array([0.5, 1, 2, 5])
curves = ExponentialPower(1, shapes)(tau[:, None])
assert (np.diff(curves[1:]) < 0).all()

fig, ax = figure(height=3.2)
ax.plot(tau, curves, label=[f"$k_2$ = {k2:g}" for k2 in shapes])
ax.set(xlabel="Scaled time τ", ylabel="Damage (share of maximum)")
ax.legend()
show(
    fig,
    caption="Figure 2, redrawn. A larger k₂ delays the damage, and above 1 it bends the curve "
    "into an S.",
    alt="Four curves rising from 0 to 1, each with a larger exponent lying below the last.",
)

# %% tags=["hide-input"]
claims_table(results, "eq1", "fig1", "fig2", caption="The damage curve.")

# %% [markdown]
# ## Equations (2) to (6), Figure 3
#
# The ledger checks each formula against something that does not use it: (3) against the integral
# of the slope, (4) against a numerical derivative, and (5) and (6) against a search for the
# highest point of net damage.

# %% tags=["hide-input"]
curve = ExponentialPower(1, 5)
response = respond(curve, start=1.2, rate=0.2)
assert response.damage(6, cleanup=False) == response.peak < curve(6)

fig, ax = figure()
ax.plot(tau, response.damage(tau, cleanup=False), label="With the response, by (2)")
ax.plot(tau, curve(tau), label="With none")
ax.plot([1.2, response.peak_time], [curve(1.2), response.peak], "o", color="0.2")
ax.annotate(r"$\tau_0$", (1.2, curve(1.2)), (8, -12), textcoords="offset points")
ax.annotate(
    r"$\tau_l$, $C_y$", (response.peak_time, response.peak), (0, -18), textcoords="offset points"
)
ax.set(xlabel="Scaled time τ", ylabel="Damage (share of maximum)")
ax.legend()
show(
    fig,
    caption="Figure 3, redrawn with k₂ = 5, k₃ = 0.2 and τ₀ = 1.2. Damage goes on rising after the "
    "response starts, but levels off well below the maximum.",
    alt="Two curves that part where the response starts; one rises to 1, the other levels off near 0.4.",
)

# %% tags=["hide-input"]
claims_table(results, "eq2", "fig3", "eq3", "eq4", "eq5", "eq6", caption="The response.")

# %% [markdown]
# ## Difference: an early response
#
# Equation (6) ends the work at $\tau_k$ however early the response starts. Try it with
# $k_2 = 5$, $k_3 = 0.3$ and $\tau_0 = 0.2$.

# %%
k3, tau0 = 0.3, 0.2
tau_k = respond(curve, start=np.log(5), rate=k3).peak_time  # the later root of (5)
by_the_paper = curve(tau_k) - k3 * (tau_k - tau0)
early = respond(curve, tau0, k3)

assert by_the_paper < 0 < early.peak
print(f"By (3) and (6): final damage {by_the_paper:.3f} at τ = {tau_k:.2f}")
print(f"By our rule:    peak damage {early.peak:.4f}, all over at τ = {early.end_time:.4f}")

# %% tags=["hide-input"]
fig, ax = figure(height=3.2)
held = np.minimum(tau, tau_k)
ax.plot(tau, early.damage(tau), label="Our rule")
ax.plot(tau, curve(held) - k3 * np.maximum(held - tau0, 0), label="Equation (2) as printed")
ax.set(xlabel="Scaled time τ", ylabel="Net damage (share)", xlim=(0, 4))
ax.legend()
show(
    fig,
    caption="After an early response the printed formula dives below zero, and ends there.",
    alt="One line stays at zero. The other dips to about minus 0.14 and settles at minus 0.04.",
)

# %% [markdown]
# The fire is tiny when the response starts, and the response disposes of it almost at once.
# The formula does not notice. It goes on subtracting, and lets a fire that is already out grow on.
#
# This book adds one rule: **the emergency is over when net damage first reaches zero**, and the
# peak is the largest net damage from the start of the response until then. Where net damage only
# rises from $\tau_0$ to $\tau_k$, or only falls from $\tau_0$ on, the rule and the paper agree.
#
# There is a milder failure too. A response nearly as fast as the fire at its worst drives net damage down,
# though not to zero, and the crest that follows is lower than the start. The paper's final damage is then
# less than what had burnt on arrival.

# %%
crest = respond(curve, start=np.log(5), rate=0.4).peak_time
net = curve(tau) - 0.4 * (tau - 0.8)
dipping = respond(curve, start=0.8, rate=0.4)

assert net[tau <= crest].min() > 0 and dipping.peak == curve(0.8)
print(f"By (3) and (6): {curve(crest) - 0.4 * (crest - 0.8):.3f}. On arrival: {dipping.peak:.3f}")

# %% tags=["hide-input"]
claims_table(results, "eq6-*", caption="The early response.")

# %% [markdown]
# ## Equation (7), and its second condition
#
# The first and third cases of (7) each name a value of $k_2$. The second reads "$k_3 = 1$". Taken
# at its word, it would give $\tau_k = -\ln 1 = 0$ for every shape. The paper's own first case,
# at $k_3 = 1$, says otherwise:

# %%
by_case_1 = -np.log(2 * (np.sqrt(2) - 1))
numeric = respond(ExponentialPower(1, 0.5), start=0, rate=1).peak_time

assert np.isclose(by_case_1, numeric)
print(f"k₂ = 0.5, k₃ = 1: case 1 gives {by_case_1:.4f}, and the numeric root is {numeric:.4f}")

# %% [markdown]
# With $k_2 = 1$ in its place, the formula is right for every $k_3$ below 1.

# %% tags=["hide-input"]
claims_table(results, "eq7-*", caption="The closed forms, each against the numeric root.")
