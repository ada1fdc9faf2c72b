% Put identical depots in towns so that the orders travel least from their nearest depot.
include "globals.mzn";

int: towns;
int: depots;
set of int: Town = 1..towns;
set of int: Depot = 1..depots;
array[Town] of int: orders;
array[Town, Town] of int: distance;

array[Depot] of var Town: site;
array[Town] of var int: trip = [min(d in Depot)(distance[t, site[d]]) | t in Town];

constraint all_different(site);

opt bool: expert;
constraint if expert default false then
  % The depots are interchangeable.
  strictly_increasing(site)
endif;

solve :: int_search(site, input_order, indomain_min) minimize sum(t in Town)(orders[t] * trip[t]);
