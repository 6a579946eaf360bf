"""The parts of the `dcms` command: its arguments, what each command does, and what it prints."""
