% Concert hall scheduling: give halls to the most profitable set of concerts.
include "alldifferent_except_0.mzn";

int: concerts;
int: halls;
set of int: Concert = 1..concerts;
set of int: Hall = 1..halls;
array[Concert] of int: first;     % first day
array[Concert] of int: last;      % last day
array[Concert] of int: profit;
array[Concert] of int: audience;
array[Hall] of int: capacity;
opt bool: manual;                 % -D manual=true adds Gange and Stuckey's dominance constraints

array[Concert] of var 0..halls: hall;  % 0 turns the concert down

constraint forall(c in Concert, h in Hall where capacity[h] < audience[c])(hall[c] != h);

% Concerts that overlap do so on the first day of one of them.
constraint forall(day in array2set(first))(
  alldifferent_except_0([hall[c] | c in Concert where day in first[c]..last[c]]));

% Concert j fits wherever concert i does, and pays at least as well.
test beats(Concert: j, Concert: i) =
  first[i] <= first[j] /\ last[j] <= last[i] /\ audience[j] <= audience[i] /\
  (profit[j] > profit[i] \/ (profit[j] = profit[i] /\ i < j));
constraint if manual default false then
  forall(i, j in Concert where beats(j, i))(hall[i] > 0 -> hall[j] > 0)
endif;

% Place the concert with the most profit per day first.
array[int] of Concert: by_rate = arg_sort([-profit[c] / (last[c] - first[c] + 1) | c in Concert]);
solve :: int_search([hall[c] | c in by_rate], input_order, indomain_max)
  maximize sum(c in Concert)(profit[c] * (hall[c] > 0));
