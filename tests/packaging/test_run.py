from types import SimpleNamespace

import pytest


@pytest.fixture
def checkout(script, tmp_path, monkeypatch):
    """run.py in a checkout of its own, where the environment's Python only notes its commands."""
    run, environments = script("run"), script("private_environment")
    checkout = SimpleNamespace(main=run.main, ran=[], failing=None, example=str(run.EXAMPLE))

    def create(environment):
        environment.python.parent.mkdir(parents=True, exist_ok=True)
        environment.python.touch()

    def note(_, module, *arguments, folder=None):
        checkout.ran.append((module, *arguments))
        return 3 if module == checkout.failing else 0

    (tmp_path / "pyproject.toml").write_text("first")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(environments, "ROOT", tmp_path)
    monkeypatch.setattr(environments.Environment, "_has_pip", lambda _: False)
    monkeypatch.setattr(environments.Environment, "_create", create)
    monkeypatch.setattr(environments.Environment, "run", note)
    monkeypatch.setattr(run, "PROGRAM", environments.Environment(tmp_path / ".venv"))
    monkeypatch.setattr(run, "install_qt_libraries", lambda for_window: None)
    monkeypatch.setenv("DISPLAY", ":0")
    return checkout


def installs(checkout):
    return [command[-1] for command in checkout.ran if command[0] == "pip"]


def test_it_installs_again_only_when_more_or_other_packages_are_wanted(checkout, tmp_path):
    for arguments in ([], ["plant.xlsx"], ["test"], [], ["test"]):
        assert checkout.main(arguments) == 0
    assert installs(checkout) == [".", ".[test]"]
    assert ("dcms_gui.app", "plant.xlsx") in checkout.ran
    (tmp_path / "pyproject.toml").write_text("second")
    checkout.main([])
    assert installs(checkout) == [".", ".[test]", "."]


def test_a_failed_installation_starts_nothing_and_is_tried_again(checkout):
    checkout.failing = "pip"
    for _ in range(2):
        with pytest.raises(SystemExit, match="installation failed"):
            checkout.main([])
    assert [command[0] for command in checkout.ran] == ["pip", "pip"]


def test_the_tests_run_after_one_compilation_and_their_failure_is_passed_on(checkout):
    checkout.failing = "pytest"
    assert checkout.main(["test", "-k", "costs"]) == 3
    *_, compiling, for_halls, testing = checkout.ran
    assert compiling == ("dcms_gui.app", "--compile")
    assert for_halls == (*compiling, "--hall")
    assert testing[-2:] == ("-k", "costs")


def test_with_no_display_it_solves_the_example_to_a_new_workbook(
    checkout, tmp_path, monkeypatch, capsys
):
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.delenv("DISPLAY")
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    (tmp_path / "example2-plan.xlsx").touch()
    checkout.main([])
    assert "no display" in capsys.readouterr().out
    command = ("dcms_gui.cli", "solve", checkout.example, "--out", "example2-plan-2.xlsx")
    assert checkout.ran[-1] == command
