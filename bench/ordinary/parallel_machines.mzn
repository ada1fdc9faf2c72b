% Share print jobs among identical presses so that the last press stops soonest.
include "globals.mzn";

int: jobs;
int: presses;
set of int: Job = 1..jobs;
set of int: Press = 1..presses;
array[Job] of int: duration;

array[Job] of var Press: press;
array[Press] of var 0..sum(duration): busy;
var int: makespan = max(busy);

constraint bin_packing_load(busy, press, duration);

opt bool: expert;
constraint if expert default false then
  % The presses are interchangeable, and so are jobs of one length.
  seq_precede_chain(press) /\
  forall(i, j in Job where i < j /\ duration[i] = duration[j])(press[i] <= press[j])
endif;

solve :: int_search(press, input_order, indomain_min) minimize makespan;
