% Decide which generators run in each period, and how hard, to meet demand at the least cost.
include "globals.mzn";

int: generators;
int: kinds;
int: periods;
set of int: Generator = 1..generators;
set of int: Kind = 1..kinds;
set of int: Period = 1..periods;
array[Generator] of Kind: kind;
array[Kind] of int: least;
array[Kind] of int: most;
array[Kind] of int: min_run;
array[Kind] of int: fuel_cost;
array[Kind] of int: running_cost;
array[Kind] of int: start_cost;
array[Period] of int: demand;

array[Generator, Period] of var bool: on;
array[Generator, Period] of var 0..max(most): power;

predicate starts(Generator: g, Period: p) =
  if p = 1 then on[g, p] else on[g, p] /\ not on[g, p - 1] endif;

constraint forall(g in Generator, p in Period)(
  least[kind[g]] * on[g, p] <= power[g, p] /\ power[g, p] <= most[kind[g]] * on[g, p]);
constraint forall(g in Generator, p in Period)(
  starts(g, p) -> forall(q in p..min(periods, p + min_run[kind[g]] - 1))(on[g, q]));
constraint forall(p in Period)(sum(power[.., p]) = demand[p]);
% A reserve of a tenth.
constraint forall(p in Period)(
  10 * sum(g in Generator)(most[kind[g]] * on[g, p]) >= 11 * demand[p]);

opt bool: expert;
constraint if expert default false then
  % Generators of one kind are interchangeable, and cheaper fuel is burnt first.
  forall(g in 1..generators - 1 where kind[g] = kind[g + 1])(
    lex_greatereq(on[g, ..], on[g + 1, ..])) /\
  forall(g, h in Generator, p in Period
         where fuel_cost[kind[g]] < fuel_cost[kind[h]] \/ (kind[g] = kind[h] /\ g < h))(
    on[g, p] /\ power[h, p] > least[kind[h]] -> power[g, p] = most[kind[g]])
endif;

solve :: seq_search([bool_search(array1d(on), input_order, indomain_max),
                     int_search(array1d(power), input_order, indomain_max)])
  minimize sum(g in Generator, p in Period)(
    fuel_cost[kind[g]] * power[g, p] + running_cost[kind[g]] * on[g, p] +
    start_cost[kind[g]] * starts(g, p));
