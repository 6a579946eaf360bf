"""Running a solve from the window: the worker, its controls and the live plot."""
