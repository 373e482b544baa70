"""The kinds of rule. Each has its plain check, its compiled update and its integer program."""
