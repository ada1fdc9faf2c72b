% The shortest round of a courier who leaves stop 1 and calls at every other stop.
include "globals.mzn";

int: stops;
set of int: Stop = 1..stops;
array[Stop, Stop] of int: distance;

array[Stop] of var Stop: next;

constraint circuit(next);

opt bool: expert;
constraint if expert default false then
  % A round is as long backwards.
  forall(s in Stop)(next[s] = 1 -> next[1] <= s)
endif;

solve :: int_search(next, first_fail, indomain_min)
  minimize sum(s in Stop)(distance[s, next[s]]);
