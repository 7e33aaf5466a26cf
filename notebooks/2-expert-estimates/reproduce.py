# %% [markdown]
# # 2.2 Reproduce: Tarantsev et al.
#
# **The method works, and so do both of the paper's worked examples.** Five table cells are
# misprinted, and equations (18) and (19) each have a slip that gives a wrong answer if followed to
# the letter. Forms (3) and (5) cannot be fitted as freely as the text says, and the formulas
# for the peak fail after a very early or a very late response.
#
# Our copy of [Tarantsev et al.](../../book/bibliography.md) has no images and has lost equation
# (12). The expert's points and the range of rates are the paper's; the start of the response is
# illustrative. The [scoreboard](../../book/scoreboard.md) defines the verdicts.

# %%
import numpy as np

from firerisk import papers
from firerisk.damage import ExponentialPower, PowerMixture
from firerisk.display import claims_table, figure, show, table, verdict_counts
from firerisk.response import respond

results = papers.verify("tarantsev")
verdict_counts(results)

# %% [markdown]
# ## Figure 1 and the five forms

# %% tags=["hide-input"]
t = np.linspace(0, 60, 601)
two, three = ([20, 30], [0.5, 0.9]), ([10, 20, 30], [0.1, 0.5, 0.9])
curve, mixture = ExponentialPower.through(*two), PowerMixture.through(*three)

fig, axes = figure(1, 2, height=2.9, sharey=True)
panels = [("a) form (1)", curve, two), ("b) form (4)", mixture, three)]
for ax, (title, fitted, points) in zip(axes, panels, strict=True):
    assert np.allclose(fitted(points[0]), points[1])
    ax.plot(t, fitted(t))
    ax.plot(*points, "o")
    ax.set(title=title, xlabel="Time (min)", xlim=(0, 50))
axes[0].set(ylabel="Damage U (share)")
show(
    fig,
    caption="Figure 1, redrawn with the points of the paper's two examples. A third point bends "
    "the curve into two surges.",
    alt="Left, an S-shaped curve through two points. Right, a curve with a shoulder through three.",
)

# %% tags=["hide-input"]
claims_table(results, "fig1", "eq[1-5]", caption="Each form must rise from 0 towards 1.")

# %% [markdown]
# ## Systems (6) to (9), equations (10) and (11)
#
# The text says that two points determine $B$ and $\lambda$ of form (3). Here are three quite
# different pairs, all with the same $\lambda \ln B$ and all through the first point.

# %%
for B in (2, 10, 1000):
    lam = np.log(2) / (20 * np.log(B))
    reached = 1 - B ** (-lam * np.array([20, 30]))
    assert np.allclose(reached, [0.5, 1 - 0.5**1.5])
    print(f"B = {B:<4}  λ = {lam:.5f}  U(20) = {reached[0]:.3f}  U(30) = {reached[1]:.3f}")

# %% [markdown]
# They are one curve, and it misses the second point, 0.9. Form (5) has a different trouble: it is
# concave, so the slopes between its points must fall. Those of the paper's three points do not.

# %%
slopes = np.diff([0, *three[1]]) / np.diff([0, *three[0]])

assert slopes[1] > slopes[0]
print("Slopes from the origin on:", slopes.round(3))

# %% [markdown]
# The paper sets no range for $c$, and outside 0 to 1 the form can bend into an S. That does not save it here. At
# equal steps of time, $r = 1 - U$ is a sum of two geometric sequences, whatever $c$ is. Such a sum obeys
# $r_{i+2} = p\, r_{i+1} + q\, r_i$, where the two ratios, $e^{-10v}$ and $e^{-10\zeta}$, are the roots of
# $x^2 = p x + q$. Our four values of $r$ fix $p$ and $q$, and the roots are not real.

# %%
r = 1 - np.array([0, *three[1]])
p, q = np.linalg.solve([[r[1], r[0]], [r[2], r[1]]], r[2:])

assert p**2 + 4 * q < 0
print(f"p = {p:.3f}, q = {q:.3f}; the discriminant is {p**2 + 4 * q:.3f}")

# %% tags=["hide-input"]
claims_table(results, "eq[6-9]", "eq9-form5", "eq10", "eq11", caption="Fitting the forms.")

# %% [markdown]
# ## Table 1
#
# The table gives $t_2/t_1$ from (10), for $U_2 = 0.9$ and two values of $U_1$.

# %% tags=["hide-input"]
claims_table(results, "table1-u0.1-*", caption="Table 1, the row for U₁ = 0.1.")

# %% [markdown]
# Four cells of this row differ. To look for a cause, run the table backwards: for which $n$ would
# the printed value be right?

# %%
rows = []
for cell in results:
    if cell.id.startswith("table1") and cell.verdict == "differs":
        implied = ExponentialPower.through([1, float(cell.printed)], [0.1, 0.9]).n
        rows.append((cell.id.split("-n")[1], cell.printed, cell.shown, implied))

assert np.allclose([rows[1][3], rows[2][3]], [2 / 3, 4 / 3], atol=1e-4)
table(
    ["n", "Printed", "Right value", "n that gives the printed value"],
    rows,
    caption="The four misprints.",
)

# %% [markdown]
# Two are correct values in the wrong place. They belong to $n = 2/3$ and $n = 4/3$, for which
# $1/n$ is a round 1.5 and 0.75. Perhaps they come from a table made in steps of $1/n$. The other
# two match no round $n$, and look like slips of the pen: 469.1 for 461.9, and 3.863 for 3.883.
#
# The second row has no misprint. Its note runs the other way, from a round ratio to $n$, so there
# we check the digits of $n$.

# %% tags=["hide-input"]
claims_table(
    results, "table1-u0.5-*", "note-*", caption="Table 1, the row for U₁ = 0.5, and its note."
)

# %% [markdown]
# ## Equation (12) and Figure 2
#
# Our copy goes straight from the sentence that announces the example to Figure 2. That sentence
# gives the form and both points, which is enough to reconstruct the equation. The authors would
# probably have read $n = 29$ from their note, and found $k$ from (11). The sentence cites (9) and (10),
# but (9) belongs to form (4), and has neither $k$ nor $n$ in it.

# %%
k_from_each_point = -np.log(1 - np.array(two[1]) ** (1 / 29)) / two[0]

assert np.allclose(k_from_each_point, curve.k, atol=2e-4)
print(f"With n = 29: k = {k_from_each_point[0]:.4f} or {k_from_each_point[1]:.4f}")
print(f"Exactly:     k = {curve.k:.4f}, n = {curve.n:.2f}")

# %% tags=["hide-input"]
response = respond(curve, start=15, rate=0.03)
assert response.damage(60) == 0 and response.damage(60, cleanup=False) == response.peak

fig, ax = figure()
ax.plot(t, curve(t), label="1: no response")
ax.plot(t, response.damage(t), label="2: a chemical release")
ax.plot(t, response.damage(t, cleanup=False), label="3: a fire")
ax.set(xlabel="Time (min)", ylabel="Damage U (share)")
ax.legend()
show(
    fig,
    caption="Figure 2, redrawn with a start at minute 15 and a rate of 0.03 per minute. The two "
    "endings part at the peak.",
    alt="A curve rising to 1, and a lower one that forks at its peak into a level line and a line falling to 0.",
)

# %% tags=["hide-input"]
claims_table(results, "eq12*", "fig2", caption="The two-point example.")

# %% [markdown]
# ## Table 2, equations (13) and (14)
#
# The cell for $m = 2$ can be done by hand: (13) is $(\sqrt{10} - 1)/(\sqrt 2 - 1)$. It is also the
# only cell after the first with three digits instead of four, which suggests that one was dropped.

# %% tags=["hide-input"]
claims_table(results, "eq13", "table2-*", "eq14", caption="Table 2, for U₁ = 0.5 and U₂ = 0.9.")

# %% [markdown]
# ## Is (15) the exact solution?
#
# No, though it is a good one. The exact coefficients meet the three points; see how far the printed ones miss.

# %%
printed = PowerMixture(0.2228, 14.12, 161.1)
largest_gap = np.abs(printed(t) - mixture(t)).max()

assert np.allclose(mixture(three[0]), three[1], rtol=1e-12) and largest_gap < 1e-3
print("Printed coefficients miss by", *(f"{miss:+.5f}" for miss in printed(three[0]) - three[1]))
print(f"The exact b is {mixture.b / 161.1 - 1:.1%} larger")
print(f"Yet the curves differ by {largest_gap:.4f} at most")

# %% [markdown]
# The exact coefficients do not round to the printed ones. But the three points hold them only
# loosely: a larger $b$ delays the second surge, and a larger $\mu$ brings it forward again. A solver
# that stopped when the levels were right to three decimals could well end here. No expert's estimate
# is that precise, so nothing turns on it.

# %% tags=["hide-input"]
claims_table(results, "eq15-*", caption="The three-point example.")

# %% [markdown]
# ## Figure 3, equations (16), (17) and (20)

# %% tags=["hide-input"]
rates = np.array([0.01, 0.02, 0.03, 0.04, 0.05])
long_t = np.linspace(0, 120, 601)
responses = respond(curve, 15, rates)
assert (np.diff(responses.peak) < 0).all()

fig, ax = figure()
ax.plot(long_t, responses.damage(long_t[:, None]), label=[f"$k_l$ = {rate}" for rate in rates])
ax.plot(long_t, curve(long_t), label="No response")
ax.set(xlabel="Time (min)", ylabel="Damage U (share)")
ax.legend(loc="upper right", bbox_to_anchor=(1, 0.93))
show(
    fig,
    caption="Figure 3, redrawn with the paper's rates (per minute) and a start at minute 15. A "
    "faster response peaks sooner and lower.",
    alt="Five humps of falling height and length below a curve that rises to 1.",
)

# %% [markdown]
# Like chapter 1's paper, this one sets no limit on how early the response may start. From minute 5,
# the middle line of (16) is soon far below zero.

# %%
after_5 = t[(t >= 5) & (t <= response.peak_time)]
lowest = (curve(after_5) - 0.03 * (after_5 - 5)).min()
seconds = 60 * (respond(curve, 5, 0.03).end_time - 5)

assert lowest < 0 and seconds < 1
print(f"(16) falls to {lowest:.3f}, though net damage reached zero within a second")

# %% [markdown]
# Nor does it limit how late. For a start after the root of (17), the term $k_l (t_l - t_p)$ changes sign, and
# the response seems to add damage.

# %%
by_the_paper = curve(response.peak_time) - 0.03 * (response.peak_time - 40)

assert by_the_paper > 1
print(
    f"From minute 40: a peak of {by_the_paper:.3f}, in place of {respond(curve, 40, 0.03).peak:.3f}"
)

# %% tags=["hide-input"]
claims_table(results, "fig3", "eq16*", "eq17", "eq20", caption="The response.")


# %% [markdown]
# ## Differences: equations (18) and (19)
#
# The paper defines $E$ in (18) as $\exp(-k(t_l - t_p))$. But (18) is the slope of $U_0$, which knows
# nothing of the response. The right $E$ is $\exp(-k t_l)$. Both versions solve for the same $E$, so
# the printed one makes $t_l$ too large by exactly $t_p$.
#
# In (19) the paper subtracts $k (t_l - t_p)$, with the fire's pace where the response's rate $k_l$
# belongs. Here is what each slip does, alone and together.

# %%
def peak(t_l, rate):
    return curve(t_l) - rate * (t_l - 15)


right, late = response.peak_time, response.peak_time + 15
E = np.exp(-curve.k * (late - 15))
assert np.isclose(curve.k * curve.n * E * (1 - E) ** (curve.n - 1), 0.03)  # (18) as printed

rows = [
    ("Both corrected", right, peak(right, 0.03)),
    ("(18) as printed", late, peak(late, 0.03)),
    ("(19) as printed", right, peak(right, curve.k)),
    ("Both as printed", late, peak(late, curve.k)),
]
assert rows[3][2] < rows[2][2] < 0 < rows[1][2] < rows[0][2] / 2
table(["Version", "Peak time (min)", "Peak damage"], rows, caption="Start at minute 15, rate 0.03.")

# %% [markdown]
# The slip in (19) announces itself with a negative damage. The one in (18) is more dangerous: it
# gives a believable peak that is less than half the true one.

# %% tags=["hide-input"]
claims_table(results, "eq18", "eq19", caption="The peak.")

# %% [markdown]
# ## Figure 4: two extinguishing systems
#
# The paper gives no numbers for this comparison. We let the better system start three minutes sooner.

# %% tags=["hide-input"]
sooner = respond(curve, 12, 0.03)
assert np.isclose(response.peak - sooner.peak, 0.09)

fig, ax = figure()
ax.plot(t, response.damage(t, cleanup=False), label="Starts at minute 15")
ax.plot(t, sooner.damage(t, cleanup=False), label="Starts at minute 12")
ax.plot(t, curve(t), label="No response")
arrow = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0}
ax.annotate("", (34, sooner.peak), (34, response.peak), arrowprops=arrow)
ax.text(34.7, 0.415, "ΔU = 0.09")
ax.annotate("", (12, 0.01), (15, 0.01), arrowprops=arrow)
ax.text(15.5, 0, "Δt = 3 min")
ax.set(xlabel="Time (min)", ylabel="Damage U (share)", xlim=(5, 42), ylim=(-0.02, 0.65))
ax.legend(loc="upper left")
show(
    fig,
    caption="Figure 4, redrawn with a rate of 0.03 per minute. The damage saved is the rate times "
    "the time gained.",
    alt="Two curves that level off at 0.47 and 0.38, with arrows for the time gained and the damage saved.",
)

# %% tags=["hide-input"]
claims_table(results, "fig4*", caption="The comparison of two systems.")
