% Balanced academic curriculum (CSPLib problem 30): give each course a period after those of its
% prerequisites, so that the heaviest period is as light as possible.
include "bin_packing_load.mzn";
include "global_cardinality.mzn";

int: courses;
int: periods;
set of int: Course = 1..courses;
set of int: Period = 1..periods;
array[Course] of int: credits;
array[Course] of set of Course: needs;
int: min_courses;  % per period
int: max_courses;
opt bool: manual;  % -D manual=true adds the dominance constraints of Monette and others

array[Course] of var Period: period;
array[Period] of var 0..sum(credits): load;

constraint forall(c in Course, p in needs[c])(period[p] < period[c]);
constraint bin_packing_load(load, period, credits);
constraint global_cardinality(period, [p | p in Period],
                              [min_courses | p in Period], [max_courses | p in Period]);

% Of two courses with equal credits, one that needs no more and opens no less can come first.
array[Course] of set of Course: opens = [{d | d in Course where c in needs[d]} | c in Course];
test can_lead(Course: i, Course: j) =
  credits[i] = credits[j] /\ needs[i] subset needs[j] /\ opens[j] subset opens[i];
constraint if manual default false then
  forall(i, j in Course where can_lead(i, j) /\ (i < j \/ not can_lead(j, i)))(
    period[i] <= period[j])
endif;

solve :: int_search(period, first_fail, indomain_min)
  minimize max(load);
