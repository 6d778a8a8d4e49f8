import random

from reprise.history.undo_tracker import UndoTracker


class Counted:
    """A step that knows whether it is in force."""

    def __init__(self):
        self.balance = 0

    def do(self):
        self.balance += 1

    def undo(self):
        self.balance -= 1

    redo = do


def test_a_claim_lapses_when_no_step_comes():
    tracker, step = UndoTracker([], 0, Counted()), Counted()
    tracker.expect(step, patience=-1)
    tracker.follow(["Fill"], 1)
    assert step.balance == 0
    assert not tracker.is_expecting()


def test_a_stack_that_was_rewritten_is_all_foreign():
    foreign, step = Counted(), Counted()
    tracker = UndoTracker([], 0, foreign)
    tracker.expect(step, patience=60)
    tracker.follow(["Brush"], 1)
    tracker.follow(["Brush(Merged)"], 1)
    assert (step.balance, foreign.balance) == (1, 1)


def test_steps_stay_true_to_a_stack_with_a_limit():
    for seed in range(200):
        chance, limit = random.Random(seed), 6
        tracker = UndoTracker([], 0, Counted())
        stack, done, in_force = [], 0, {}
        for _ in range(60):
            move = chance.choice(["brush"] * 5 + ["fill", "jump", "jump"])
            if move == "jump":
                done = chance.randint(0, len(stack))
            else:
                step = Counted() if move == "brush" else None
                if step:
                    tracker.expect(step, patience=60)
                stack = [*stack[:done], (move, step)][-limit:]
                done = len(stack)
            tracker.follow([name for name, _ in stack], done)
            in_force.update({step: place < done for place, (_, step) in enumerate(stack) if step})
            assert {step: step.balance for step in in_force} == in_force, seed
