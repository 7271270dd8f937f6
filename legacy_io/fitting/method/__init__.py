"""Which inputs a printout points to. Diagnosis asks this of one or two inputs, and recovery of all.

1. `structure` settles how many items there are, and reads the inputs that the printout echoes.
2. `printout` pairs the scan's numbers with ours, and `tracing` tells which input or result each stands for.
3. `least_squares` and `one_input` fit the other inputs to those `targets`.
4. `rounding` gives them the values that a person would have punched, and `last_digits` puts the last digits right.
5. The whole diff is judged again.
"""
