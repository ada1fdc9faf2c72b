% Jobs on machines that are all alike, and three deliveries at one gate.
include "disjunctive.mzn";
include "seq_precede_chain.mzn";
array[1..4] of int: length = [27, 23, 73, 42];
array[1..4] of var 1..3: machine;
array[1..3] of var 0..60: arrival;
constraint symmetry_breaking_constraint(seq_precede_chain(machine));
constraint disjunctive(arrival, [4, 7, 9]);
solve minimize max(k in 1..3)(sum(j in 1..4)(length[j] * (machine[j] = k))) + sum(arrival);
