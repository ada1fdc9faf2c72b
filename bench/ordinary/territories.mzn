% Divide accounts among sales representatives so that revenue and visits are both even.
include "globals.mzn";

enum Measure = {Revenue, Visits};
int: accounts;
int: reps;
set of int: Account = 1..accounts;
set of int: Rep = 1..reps;
array[Account, Measure] of int: size;

array[Account] of var Rep: rep;
array[Measure, Rep] of var 0..sum(size): total;

constraint forall(m in Measure)(bin_packing_load(total[m, ..], rep, size[.., m]));

opt bool: expert;
constraint if expert default false then
  % The representatives are interchangeable.
  seq_precede_chain(rep)
endif;

solve :: int_search(rep, input_order, indomain_min)
  minimize sum(m in Measure)(max(total[m, ..]) - min(total[m, ..]));
