"""The Pareto front by exhaustive search. It shares no code with the planner."""

import heapq
import math
from fractions import Fraction
from itertools import count

# What must be remembered of a plan's levels, how a level changes that, and the metric's value.
MEMORIES = {
    "count": (lambda seen, x: (seen or frozenset()) | {x}, len),
    "range": (lambda ends, x: (min(ends[0], x), max(ends[1], x)) if ends else (x, x), lambda e: e[1] - e[0]),
    "delta": (lambda m, x: (x, max(m[1], abs(x - m[0]))) if m else (x, 0), lambda m: m[1]),
    "changes": (lambda m, x: (x, m[1] + (x != m[0])) if m else (x, 0), lambda m: m[1]),
}


def front(start, successors, is_goal, metric):
    """`successors` gives (state, cost, level) triples, with None for a level that does not count."""
    remember, value = MEMORIES[metric]
    ties, done, points, fewest = count(), set(), [], {}
    queue = [(0, next(ties), start, None)]
    while queue:
        cost, _, state, memory = heapq.heappop(queue)
        if (state, memory) in done:
            continue
        done.add((state, memory))
        if metric == "changes" and memory:  # it has no end, so drop what came later with more of them
            if fewest.setdefault((state, memory[0]), memory[1]) < memory[1]:
                continue
            fewest[state, memory[0]] = memory[1]
        if is_goal(state):
            points.append((cost, value(memory) if memory else 0))
        for after, price, level in successors(state):
            heapq.heappush(
                queue, (cost + price, next(ties), after, memory if level is None else remember(memory, level))
            )
    best = []
    for point in sorted(points):
        if not best or point[1] < best[-1][1]:
            best.append(point)
    return best


def of_task(task, metric):
    def successors(state):
        for action, cost, level in zip(task.actions, task.cost.tolist(), task.level.tolist(), strict=True):
            if all(state[variable] == value for variable, value in action.pre):
                changes = {effect.variable: effect.value for effect in action.effects}
                yield (
                    tuple(changes.get(i, old) for i, old in enumerate(state)),
                    cost,
                    None if level < 0 else level,
                )

    return front(task.initial, successors, lambda state: all(state[v] == x for v, x in task.goal), metric)


def of_grid(city, metric, ignore_zero=False):
    def successors(cell):
        row, column = cell
        for r, c in (row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1):
            if (
                0 <= r < len(city.grid)
                and 0 <= c < len(city.grid[0])
                and (cost := city.grid[r][c]) is not None
            ):
                yield (r, c), cost, None if ignore_zero and not cost else cost

    return front(city.start, successors, city.goal.__eq__, metric)


def effort_tables(goal):
    """Each month's costs as fractions, at the first rounding that keeps them all convex."""
    months = [range(0, spare + 1, goal.step) for spare in goal.spare]
    if goal.effort and goal.effort != "share":
        return [goal.effort[: len(amounts)] for amounts in months]
    mean = Fraction(sum(goal.spare), len(goal.spare))
    divisors = [spare * (mean if goal.effort == "share" else Fraction(spare)) for spare in goal.spare]
    for unit in (10**decimals for decimals in range(7)):
        tables = [
            [a and Fraction(math.ceil(100 * unit * a * a / divisor), unit) for a in amounts]
            for amounts, divisor in zip(months, divisors, strict=True)
        ]
        if all(a + c >= 2 * b for row in tables for a, b, c in zip(row, row[1:], row[2:], strict=False)):
            break
    return tables


def is_due(bill, month):
    return month == bill.month or (
        bill.every and month > bill.month and (month - bill.month) % bill.every == 0
    )


def of_savings(goal, metric, ignore_zero=False):
    tables, growth = effort_tables(goal), (1 + goal.interest / 100) ** (1 / 12)
    unit = math.lcm(*(cost.denominator for row in tables for cost in row))
    tables = [[int(cost * unit) for cost in row] for row in tables]

    def successors(state):
        month, balance = state
        if month == len(tables):
            return
        is_skipped = month + 1 in goal.skip
        due = sum(bill.amount for bill in goal.bills if is_due(bill, month + 1))
        for steps, cost in enumerate(tables[month][:1] if is_skipped else tables[month]):
            level = steps * goal.step if goal.steady == "deposit" else cost
            left = balance * growth + steps * goal.step - due
            if not due or left >= goal.cushion - 0.005:
                yield (month + 1, left), cost, None if is_skipped or (ignore_zero and not cost) else level

    def is_goal(state):
        return state[0] == len(goal.spare) and state[1] >= goal.target - 0.005

    level_unit = unit if goal.steady == "effort" and metric in ("range", "delta") else 1
    return [(c / unit, d / level_unit) for c, d in front((0, goal.saved), successors, is_goal, metric)]
