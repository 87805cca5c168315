"""Small random typed ADL tasks, full of what translators get wrong.

They have supertypes that are never declared, types without objects, `either`, variables that hide
others, effects that contradict each other or change nothing, and sections in any order.
"""

import random

from tests.pddl.interpreter import World

TYPES = ["dog", "cat", "pet", "toy", "ghost", "object"]
VARIABLES = ["?x", "?y"]
ARITY = {"lit": 0, "open": 0, "fed": 1, "calm": 1, "near": 2}
MAX_STATES = 120


class TaskWriter:
    """A source of the random parts of one task, each as PDDL text."""

    def __init__(self, rng):
        self.rng = rng
        self.objects = {
            "rex": "dog",
            "tom": rng.choice(["cat", "pet"]),
            "ball": rng.choice(["toy", "object"]),
        }
        self.readable = dict(ARITY)  # the predicates for conditions, with any derived one
        self.adl = rng.choice([0.1, 0.3, 0.5])  # how likely a formula is to be more than a literal

    def variable(self, name):
        one, other = self.rng.choices(TYPES, [3, 2, 5, 2, 1, 5], k=2)
        return f"{name} - (either {one} {other})" if self.rng.random() < 0.25 else f"{name} - {one}"

    def atom(self, scope, arities):
        name = self.rng.choice(list(arities))
        terms = self.rng.choices([*self.objects, *scope * 5], k=arities[name])
        return f"({' '.join([name, *terms])})"

    def condition(self, scope, depth=3):
        rng = self.rng
        if not depth or rng.random() > self.adl + 0.1 * depth:
            atom = self.atom(scope, self.readable | {"=": 2} if rng.random() < 0.3 else self.readable)
            return f"(not {atom})" if rng.random() < 0.4 else atom
        head = rng.choice(["and", "and", "or", "not", "imply", "forall", "exists"])
        if head in ("forall", "exists"):
            name = rng.choice(VARIABLES)
            return f"({head} ({self.variable(name)}) {self.condition([*scope, name], depth - 1)})"
        parts = {"not": 1, "imply": 2}.get(head, rng.choice([0, 1, 2, 2, 2, 2]))
        return f"({head} {' '.join(self.condition(scope, depth - 1) for _ in range(parts))})"

    def effect(self, scope, depth=2):
        rng = self.rng
        if not depth or rng.random() > self.adl:
            atom = self.atom(scope, ARITY)
            return f"(not {atom})" if rng.random() < 0.35 else atom
        head, name = rng.choice(["and", "when", "forall"]), rng.choice(VARIABLES)
        if head == "forall":
            return f"(forall ({self.variable(name)}) {self.effect([*scope, name], depth - 1)})"
        first = self.condition(scope, 2) if head == "when" else self.effect(scope, depth - 1)
        return f"({head} {first} {self.effect(scope, depth - 1)})"

    def action(self, number, counter):
        rng = self.rng
        scope = VARIABLES[: rng.choice([0, 1, 1, 2])]
        needs = [self.condition(scope) for _ in range(rng.choice([0, 1, 1]))]
        effects = [self.effect(scope) for _ in range(rng.choice([0, 1, 1, 2, 2]))]
        if len(scope) == 2 and rng.random() < 0.5:  # a move, from which the translator makes a variable
            needs.append("(calm ?x)")
            effects += ["(not (calm ?x))", "(calm ?y)"]
        amount = f"(toll {scope[0]})" if scope and rng.random() < 0.4 else rng.randint(0, 9)
        fields = [
            f":parameters ({' '.join(map(self.variable, scope))})",
            f":precondition (and {' '.join(needs)})",
            f":effect (and {' '.join(effects)} (increase ({counter}) {amount}))",
        ]
        return f"(:action act{number} {' '.join(rng.sample(fields, 3))})"

    def task(self):
        """A domain, and a problem with a gap for its goal."""
        rng, rules = self.rng, []
        if rng.random() < self.adl:
            body = self.condition(["?x"], 2)
            if rng.random() < 0.5:
                body = f"(or {body} (exists (?y) (and (near ?x ?y) (happy ?y))))"
            rules.append(f"(:derived (happy {self.variable('?x')}) {body})")
            self.readable["happy"] = 1
        counter = rng.choice(["total-cost", "fuel"])
        predicates = (f"({name} {' '.join(VARIABLES[:arity])})" for name, arity in self.readable.items())
        objects = [f"{name} - {kind}" for name, kind in self.objects.items()]
        more = rng.choice(["", "pet - object", "toy - pet", "cat - toy"])
        domain = [
            f"(:types dog cat - pet {more} toy ghost)",
            f"(:constants {' '.join(objects[: rng.randint(0, 3)])})",
            f"(:predicates {' '.join(predicates)})",
            f"(:functions ({counter}) (toll ?x))",
            *rules,
            *(self.action(number, counter) for number in range(rng.randint(4, 6))),
        ]
        facts = [self.atom([], ARITY) for _ in range(rng.randint(0, 4))]
        facts += ["(calm rex)", *(f"(= (toll {name}) {rng.randint(1, 9)})" for name in self.objects)]
        problem = [
            f"(:objects {' '.join(objects)})",
            f"(:init {' '.join(facts)})",
            "(:goal {})",
            f"(:metric minimize ({counter}))",
        ]
        return (
            f"(define (domain d)\n{chr(10).join(rng.sample(domain, len(domain)))})",
            f"(define (problem p) (:domain d)\n{chr(10).join(rng.sample(problem, 4))})",
        )


def random_task(seed, metric):
    """The texts of a domain and a problem. One with a trade-off is preferred."""
    rng = random.Random(seed)
    for _ in range(rng.choice([1, 6, 6])):
        texts = _with_goal(rng)
        if len(World(*texts).front(metric)) > 1:
            break
    return texts


def _with_goal(rng):
    """Most goals hold in the farthest state, and not at the start."""
    while True:
        writer = TaskWriter(rng)
        domain, problem = writer.task()
        states = World(domain, problem.format("()")).reachable(MAX_STATES)
        if not states or len(states) < 6:
            continue
        if rng.random() < 0.1:
            return domain, problem.format(writer.condition([]))
        parts = []
        for _ in range(40):
            world = World(domain, problem.format(part := writer.condition([])))
            if world.is_goal(states[-1]) and not world.is_goal(states[0]):
                parts.append(part)
        if len(parts) >= 3:
            return domain, problem.format(f"(and {' '.join(parts[:4])})")
