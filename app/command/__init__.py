"""The parts of the `rccp` command. Each command is a module with `add_arguments` and `run`."""
