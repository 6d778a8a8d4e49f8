import time

from reprise.qt import QtCore, sip
from reprise.qt.event_loop import Timer, call_later, call_soon, callbacks_held, run_timers
from reprise.worker import Worker


def run_a_while():
    for _ in range(5):
        time.sleep(0.002)
        run_timers()


def test_nothing_is_called_back_while_callbacks_are_held():
    calls, parent = [], QtCore.QObject()
    worker = Worker(calls.append)
    with callbacks_held():
        call_soon(lambda: calls.append("soon"))
        call_later(0, lambda: calls.append("later"))
        Timer(parent, 0, lambda: calls.append("timer")).start()
        worker.ask(lambda: "answer", calls.append)
        worker.promise(lambda: None).result()
        with callbacks_held():
            run_a_while()
        run_a_while()
        assert calls == []
    run_a_while()
    assert sorted(calls) == ["answer", "later", "soon", "timer"]


def test_held_calls_keep_their_order():
    calls = []
    with callbacks_held():
        call_soon(lambda: calls.append(1))
        run_a_while()
        call_soon(lambda: calls.append(2))
    call_soon(lambda: calls.append(3))
    run_a_while()
    assert calls == [1, 2, 3]


def test_a_timer_that_fell_due_can_still_be_stopped_or_deleted():
    calls, parents = [], [QtCore.QObject() for _ in range(3)]
    timers = [Timer(each, 0, lambda n=n: calls.append(n)) for n, each in enumerate(parents)]
    with callbacks_held():
        for timer in timers:
            timer.start()
        run_a_while()
        timers[0].stop()
        sip.delete(parents[1])
    run_a_while()
    assert calls == [2]


def test_only_the_last_question_is_answered():
    answers = []
    worker = Worker(answers.append)
    for number in range(3):
        worker.ask(lambda number=number: number, answers.append)
    worker.promise(lambda: None).result()
    run_a_while()
    assert (answers, worker.is_asking) == ([2], False)
