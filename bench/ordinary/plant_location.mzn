% Open plants of limited capacity and supply each customer from one of them, at the least cost.
include "globals.mzn";

int: customers;
int: plants;
set of int: Customer = 1..customers;
set of int: Plant = 1..plants;
array[Customer] of int: demand;
array[Plant] of int: capacity;
array[Plant] of int: fixed_cost;
array[Customer, Plant] of int: delivery;

array[Plant] of var bool: open;
array[Customer] of var Plant: supplier;
array[Plant] of var 0..max(capacity): load;

constraint bin_packing_load(load, supplier, demand);
constraint forall(p in Plant)(load[p] <= capacity[p] * open[p]);

opt bool: expert;
constraint if expert default false then
  % No open plant is idle, and no customer passes over a cheaper open plant that has room.
  forall(p in Plant)(open[p] -> load[p] > 0) /\
  forall(c in Customer, p in Plant)(
    open[p] /\ load[p] + demand[c] <= capacity[p] -> delivery[c, supplier[c]] <= delivery[c, p])
endif;

solve :: seq_search([bool_search(open, input_order, indomain_min),
                     int_search(supplier, first_fail, indomain_min)])
  minimize sum(p in Plant)(fixed_cost[p] * open[p]) + sum(c in Customer)(delivery[c, supplier[c]]);
