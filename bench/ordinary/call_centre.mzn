% Choose when each agent starts and takes lunch, so that the fewest calls wait. Time is in
% half-hours, and a shortfall counts by its square.
include "globals.mzn";

int: agents;
int: full_timers;
int: periods;
set of int: Agent = 1..agents;
set of int: FullTimer = 1..full_timers;
set of int: Period = 1..periods;
array[Period] of int: wanted;
array[Agent] of int: span = [if a in FullTimer then 16 else 8 endif | a in Agent];

array[Agent] of var Period: start;
array[FullTimer] of var Period: lunch;
array[Period] of var 0..max(wanted): short;

predicate answers(Agent: a, Period: p) =
  start[a] <= p /\ p < start[a] + span[a] /\
  if a in FullTimer then lunch[a] != p /\ lunch[a] + 1 != p else true endif;

constraint forall(a in Agent)(start[a] + span[a] - 1 <= periods);
constraint forall(a in FullTimer)(start[a] + 6 <= lunch[a] /\ lunch[a] <= start[a] + 9);
constraint forall(p in Period)(short[p] = max(0, wanted[p] - count(a in Agent)(answers(a, p))));

opt bool: expert;
constraint if expert default false then
  % Agents on one contract are interchangeable, and who starts first can have lunch first.
  increasing(start[FullTimer]) /\ increasing(lunch) /\
  increasing([start[a] | a in Agent diff FullTimer])
endif;

solve :: int_search(start ++ lunch, input_order, indomain_min)
  minimize sum(p in Period)(short[p] * short[p]);
