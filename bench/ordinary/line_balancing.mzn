% Assign assembly tasks to the stations of a line so that the slowest station is fastest.
include "globals.mzn";

int: tasks;
int: stations;
set of int: Task = 1..tasks;
set of int: Station = 1..stations;
array[Task] of int: seconds;
array[Task] of set of Task: after;

array[Task] of var Station: station;
array[Station] of var 0..sum(seconds): load;
var int: cycle = max(load);

constraint bin_packing_load(load, station, seconds);
constraint forall(t in Task, p in after[t])(station[p] <= station[t]);

opt bool: expert;
constraint if expert default false then
  % A station passes on no task that is ready and still fits.
  forall(t in Task, s in 1..stations - 1)(
    station[t] > s /\ forall(p in after[t])(station[p] <= s) -> load[s] + seconds[t] > cycle)
endif;

solve :: int_search(station, input_order, indomain_min) minimize cycle;
