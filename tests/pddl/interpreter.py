"""PDDL's meaning, written down as plainly as possible. It shares no code with the product."""

import heapq
import re
from itertools import count, pairwise, product


def parse(text):
    """Return PDDL text as nested tuples."""
    stack = [[]]
    for token in re.findall(r"[()]|[^\s()]+", text):
        if token == "(":
            stack.append([])
        elif token == ")":
            stack[-2].append(tuple(stack.pop()))
        else:
            stack[-1].append(token)
    return stack[0][0]


def typed(words):
    """Each name of a typed list, with the types that it may have."""
    if "-" not in words:
        return [(name, ("object",)) for name in words]
    dash = words.index("-")
    kind = words[dash + 1]
    either = (kind,) if isinstance(kind, str) else kind[1:]
    return [(name, either) for name in words[:dash]] + typed(words[dash + 2 :])


class World:
    """A derived predicate may use itself without negation, and those that are defined before it."""

    def __init__(self, domain, problem):
        sections = parse(domain)[2:] + parse(problem)[2:]

        def bodies(*heads):
            return [section[1:] for section in sections if section[0] in heads]

        self.supertypes = [pair for body in bodies(":types") for pair in typed(body)]
        self.objects = [pair for body in bodies(":constants", ":objects") for pair in typed(body)]
        self.rules = bodies(":derived")
        self.actions = [
            (body[0], dict(zip(body[1::2], body[2::2], strict=True))) for body in bodies(":action")
        ]
        ((self.goal,),), ((_, self.counter),), (facts,) = bodies(":goal"), bodies(":metric"), bodies(":init")
        self.values = {fact[1]: int(fact[2]) for fact in facts if fact[0] == "="}
        self.start = frozenset(fact for fact in facts if fact[0] != "=")
        self._moves = {}

    def is_a(self, kind, wanted):
        """Return whether `kind` is the type `wanted`, or a subtype of it."""
        above = (parent for name, (parent,) in self.supertypes if name == kind)
        return wanted in (kind, "object") or any(self.is_a(parent, wanted) for parent in above)

    def bindings(self, variables, outer):
        """Return `outer` extended by every assignment of objects to the variables."""
        pairs = typed(variables)
        choices = [
            sorted({name for name, (kind,) in self.objects if any(self.is_a(kind, one) for one in either)})
            for _, either in pairs
        ]
        return [outer | dict(zip(dict(pairs), chosen, strict=True)) for chosen in product(*choices)]

    def holds(self, formula, facts, binding):
        """Return whether a condition is true of a set of facts."""
        match formula:
            case ():
                return True
            case ("and" | "or" as joint, *parts):
                return (all if joint == "and" else any)(self.holds(part, facts, binding) for part in parts)
            case ("not", part):
                return not self.holds(part, facts, binding)
            case ("imply", premise, conclusion):
                return not self.holds(premise, facts, binding) or self.holds(conclusion, facts, binding)
            case ("forall" | "exists" as quantifier, variables, body):
                truths = (self.holds(body, facts, inner) for inner in self.bindings(variables, binding))
                return (all if quantifier == "forall" else any)(truths)
            case ("=", one, other):
                return binding.get(one, one) == binding.get(other, other)
        return substitute(formula, binding) in facts

    def with_derived(self, state):
        """Return the state's facts, and all that the rules derive from them."""
        facts = set(state)
        for (name, *variables), body in self.rules:
            true = set()
            while True:
                bindings = self.bindings(variables, {})
                found = {(name, *b.values()) for b in bindings if self.holds(body, facts | true, b)}
                if found == true:
                    break
                true = found
            facts |= true
        return facts

    def outcomes(self, effect, facts, binding):
        """Yield an effect as pairs of "add", "delete" or "cost", and the fact or amount."""
        match effect:
            case ():
                pass
            case ("and", *parts):
                for part in parts:
                    yield from self.outcomes(part, facts, binding)
            case ("forall", variables, body):
                for inner in self.bindings(variables, binding):
                    yield from self.outcomes(body, facts, inner)
            case ("when", condition, body):
                if self.holds(condition, facts, binding):
                    yield from self.outcomes(body, facts, binding)
            case ("increase", counter, amount):
                if counter == self.counter:
                    yield (
                        "cost",
                        int(amount) if isinstance(amount, str) else self.values[substitute(amount, binding)],
                    )
            case ("not", fact):
                yield "delete", substitute(fact, binding)
            case _:
                yield "add", substitute(effect, binding)

    def moves(self, state):
        """By name, the cost and the result of each action that can be taken."""
        if state not in self._moves:
            facts, found = self.with_derived(state), {}
            for name, fields in self.actions:
                for binding in self.bindings(fields.get(":parameters", ()), {}):
                    if self.holds(fields.get(":precondition", ()), facts, binding):
                        changes = {"cost": [], "delete": [], "add": []}
                        for kind, what in self.outcomes(fields.get(":effect", ()), facts, binding):
                            changes[kind].append(what)
                        after = state.difference(changes["delete"]).union(changes["add"])
                        found[" ".join([name, *binding.values()])] = sum(changes["cost"]), after
            self._moves[state] = found
        return self._moves[state]

    def is_goal(self, state):
        """Return whether the goal holds in a state."""
        return self.holds(self.goal, self.with_derived(state), {})

    def reachable(self, most):
        """The states, nearest first; None if there are more than `most`."""
        states = [self.start]
        for state in states:
            states += dict.fromkeys(after for _, after in self.moves(state).values() if after not in states)
            if len(states) > most:
                return None
        return states

    def costs_of(self, plan):
        """The cost of each step. Fails unless the steps can be taken and reach the goal."""
        state, costs = self.start, []
        for name in plan:
            cost, state = self.moves(state)[name]
            costs.append(cost)
        assert self.is_goal(state)
        return costs

    def front(self, metric):
        """Try all plans, cheapest first, but only one of those that have the same future."""
        goals = set(filter(self.is_goal, self.reachable(10_000)))
        measure, ties, seen, points = MEASURES[metric], count(), set(), []
        queue = [(0, 0, next(ties), self.start, ())] if goals else []
        while queue:
            cost, dispersion, _, state, levels = heapq.heappop(queue)
            future = state, dispersion, levels[-1:] if metric in ("delta", "changes") else frozenset(levels)
            if future in seen or (points and dispersion >= points[-1][1]):
                continue
            seen.add(future)
            if state in goals:
                points.append((cost, dispersion))
            for price, after in set(self.moves(state).values()):
                longer = (*levels, price)
                heapq.heappush(queue, (cost + price, measure(longer), next(ties), after, longer))
        return points


def substitute(atom, binding):
    """Replace an atom's variables by their objects."""
    return tuple(binding.get(word, word) for word in atom)


MEASURES = {
    "count": lambda levels: len(set(levels)),
    "range": lambda levels: max(levels, default=0) - min(levels, default=0),
    "delta": lambda levels: max((abs(a - b) for a, b in pairwise(levels)), default=0),
    "changes": lambda levels: sum(a != b for a, b in pairwise(levels)),
}
