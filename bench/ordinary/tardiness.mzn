% Sequence orders on one machine so that the penalties for late delivery are least.
include "globals.mzn";

int: orders;
set of int: Order = 1..orders;
array[Order] of int: duration;
array[Order] of int: due;
array[Order] of int: penalty;

int: horizon = sum(duration);
array[Order] of var 0..horizon: start;
array[Order] of var int: late = [max(0, start[o] + duration[o] - due[o]) | o in Order];

constraint forall(o in Order)(start[o] + duration[o] <= horizon);
constraint disjunctive(start, duration);

opt bool: expert;
test as_urgent(Order: a, Order: b) =
  duration[a] <= duration[b] /\ due[a] <= due[b] /\ penalty[a] >= penalty[b];
constraint if expert default false then
  % An order that is shorter, due sooner and dearer to delay goes first.
  forall(a, b in Order where a != b /\ as_urgent(a, b) /\ (a < b \/ not as_urgent(b, a)))(
    start[a] + duration[a] <= start[b])
endif;

solve :: int_search(start, smallest, indomain_min)
  minimize sum(o in Order)(penalty[o] * late[o]);
