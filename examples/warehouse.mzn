% Warehouse location (CSPLib problem 34): supply each store from one warehouse, at the least cost
% of building and supplying.
include "global_cardinality.mzn";

int: stores;
int: warehouses;
set of int: Store = 1..stores;
set of int: Warehouse = 1..warehouses;
int: building_cost;
array[Warehouse] of int: capacity;  % in stores
array[Store, Warehouse] of int: supply_cost;

array[Store] of var Warehouse: supplier;
array[Warehouse] of var 0..stores: served;

constraint global_cardinality(supplier, [w | w in Warehouse], served);
constraint forall(w in Warehouse)(served[w] <= capacity[w]);

solve :: int_search(supplier, first_fail, indomain_min)
  minimize sum(s in Store)(supply_cost[s, supplier[s]]) +
           sum(w in Warehouse)(building_cost * (served[w] > 0));
