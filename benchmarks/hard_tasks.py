"""PDDL tasks that no time or memory limit is enough for. The tests share them."""

from planning_core import Pddl


def hard_task(lamps: int = 40) -> Pddl:
    """Return a task that is quick to ground and has no plan.

    Each action flips two lamps, and the goal has one lamp on. Only a search of all 2^(lamps-1)
    reachable states would show that this cannot be done.
    """
    names = " ".join(f"l{i}" for i in range(lamps))
    return Pddl(
        """(define (domain parity) (:requirements :adl) (:predicates (on ?l) (next ?a ?b))
        (:action flip :parameters (?a ?b) :precondition (next ?a ?b)
          :effect (and (when (on ?a) (not (on ?a))) (when (not (on ?a)) (on ?a))
                       (when (on ?b) (not (on ?b))) (when (not (on ?b)) (on ?b)))))""",
        f"""(define (problem odd) (:domain parity) (:objects {names})
        (:init {" ".join(f"(next l{i} l{i + 1})" for i in range(lamps - 1))})
        (:goal (and (on l0) {" ".join(f"(not (on l{i}))" for i in range(1, lamps))})))""",
    )


def exploding_task() -> Pddl:
    """Return a task of a few lines that grounds to 60^6 actions."""
    return Pddl(
        """(define (domain blow) (:predicates (seen ?a ?b ?c ?d ?e ?f))
        (:action look :parameters (?a ?b ?c ?d ?e ?f) :effect (seen ?a ?b ?c ?d ?e ?f)))""",
        f"""(define (problem up) (:domain blow) (:objects {" ".join(f"o{i}" for i in range(60))})
        (:init) (:goal (seen o1 o2 o3 o4 o5 o6)))""",
    )
