% A salesperson leaves town 1 and is back within the day. Visit the towns that sell most.
include "globals.mzn";

int: towns;
int: day;
set of int: Town = 1..towns;
array[Town] of int: sales;
array[Town, Town] of int: travel;

% A town that is left out is its own successor.
array[Town] of var Town: next;

constraint subcircuit(next);
constraint next[1] != 1;
constraint sum(t in Town)(travel[t, next[t]]) <= day;

opt bool: expert;
constraint if expert default false then
  % A trip takes as long backwards.
  forall(t in Town)(next[t] = 1 -> next[1] <= t)
endif;

solve maximize sum(t in Town)(sales[t] * (next[t] != t));
