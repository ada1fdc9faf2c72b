% Place virtual machines on rented servers of two models, at the least rent.
include "globals.mzn";

enum Resource = {Cores, Memory};
enum Model = {Standard, Large};
int: machines;
int: servers;
set of int: Machine = 1..machines;
set of int: Server = 1..servers;
array[Machine, Resource] of int: need;
array[Model, Resource] of int: capacity;
array[Model] of int: rent;
array[Server] of Model: model = [if 2 * s <= servers then Standard else Large endif | s in Server];

array[Machine] of var Server: host;
array[Server] of var bool: rented;

constraint forall(m in Machine)(rented[host[m]]);
constraint forall(s in Server, r in Resource)(
  sum(m in Machine)(need[m, r] * (host[m] = s)) <= capacity[model[s], r] * rented[s]);

opt bool: expert;
constraint if expert default false then
  % Servers of one model are interchangeable, and so are equal machines.
  forall(k in Model)(value_precede_chain([s | s in Server where model[s] = k], host)) /\
  forall(s in 1..servers - 1 where model[s] = model[s + 1])(rented[s] >= rented[s + 1]) /\
  forall(a, b in Machine where a < b /\ forall(r in Resource)(need[a, r] = need[b, r]))(
    host[a] <= host[b])
endif;

solve :: int_search(host, first_fail, indomain_min)
  minimize sum(s in Server)(rent[model[s]] * rented[s]);
