import threading

import pytest
from PySide6.QtCore import QObject

from dcms_gui.background import BackgroundTask, finish_all_tasks
from tests.gui.driving import pause, wait_until


@pytest.fixture
def task():
    owner = QObject()
    yield BackgroundTask(owner)


def until_stopped(job):
    job.stop.wait()
    return "stopped"


def test_the_work_runs_elsewhere_and_its_news_arrives_here_in_order(task):
    heard = []

    def work(job):
        job.report("half")
        return threading.get_ident()

    def hear(news):
        heard.append((news, threading.get_ident()))

    task.start(work, hear, on_progress=hear)
    wait_until(lambda: not task.is_busy)
    here = threading.get_ident()
    assert heard[0] == ("half", here) and heard[1][0] != here == heard[1][1]


def test_stop_still_gives_the_answer(task):
    answers = []
    task.start(until_stopped, answers.append)
    task.stop()
    wait_until(lambda: not task.is_busy)
    assert answers == ["stopped"]


def test_only_the_latest_answer_arrives(task):
    answers = []
    for number in range(50):
        task.start(lambda job, number=number: number, answers.append)
    wait_until(lambda: not task.is_busy)
    pause(20)
    assert answers == [49]


def test_a_failure_nobody_handles_is_raised(task, qtbot):
    with qtbot.captureExceptions() as raised:
        task.start(lambda job: 1 / 0, print)
        wait_until(lambda: not task.is_busy)
    assert raised[0][0] is ZeroDivisionError


def test_work_may_outlive_its_owner():
    answers, owner = [], QObject()
    BackgroundTask(owner).start(until_stopped, answers.append)
    del owner
    finish_all_tasks()
    pause(20)
    assert answers == []
