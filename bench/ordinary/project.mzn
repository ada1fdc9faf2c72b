% Schedule the tasks of a building project with limited crews so that it ends soonest.
include "globals.mzn";

int: tasks;
enum Trade = {Masons, Joiners, Plumbers, Electricians};
set of int: Task = 1..tasks;
array[Task] of int: days;
array[Task] of set of Task: after;
array[Trade] of int: crew;
array[Trade, Task] of int: need;

int: horizon = sum(days);
array[Task] of var 0..horizon: start;
var int: finish = max(t in Task)(start[t] + days[t]);

constraint forall(t in Task, p in after[t])(start[p] + days[p] <= start[t]);
constraint forall(r in Trade)(cumulative(start, days, need[r, ..], crew[r]));

opt bool: expert;
constraint if expert default false then
  % A task starts on the first day or when another ends.
  forall(t in Task)(
    start[t] = 0 \/ exists(u in Task where u != t)(start[t] = start[u] + days[u]))
endif;

solve :: int_search(start, smallest, indomain_min) minimize finish;
