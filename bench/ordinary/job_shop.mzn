% A workshop makes each ordered product on a fixed route of machines. Finish all orders soonest.
include "globals.mzn";

int: jobs;
int: products;
int: machines;
set of int: Job = 1..jobs;
set of int: Product = 1..products;
set of int: Machine = 1..machines;
set of int: Step = 1..machines;
array[Job] of Product: makes;
array[Product, Step] of Machine: route;
array[Product, Step] of int: minutes;

int: horizon = sum(j in Job, s in Step)(minutes[makes[j], s]);
array[Job, Step] of var 0..horizon: start;
var 0..horizon: makespan;

constraint forall(j in Job, s in 1..machines - 1)(
  start[j, s] + minutes[makes[j], s] <= start[j, s + 1]);
constraint forall(j in Job)(start[j, machines] + minutes[makes[j], machines] <= makespan);
constraint forall(m in Machine)(
  disjunctive([start[j, s] | j in Job, s in Step where route[makes[j], s] = m],
              [minutes[makes[j], s] | j in Job, s in Step where route[makes[j], s] = m]));

opt bool: expert;
constraint if expert default false then
  % Orders for one product never overtake each other.
  forall(i, j in Job, s in Step where i < j /\ makes[i] = makes[j])(
    start[i, s] + minutes[makes[i], s] <= start[j, s])
endif;

solve :: int_search(array1d(start) ++ [makespan], smallest, indomain_min) minimize makespan;
