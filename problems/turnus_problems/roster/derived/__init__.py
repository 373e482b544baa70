"""The forms that follow from a kind's automaton, or from its sums on one day."""
