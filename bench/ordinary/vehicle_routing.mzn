% Identical vans supply customers from one depot, which is the last place. Drive least.
include "globals.mzn";

int: customers;
int: vans;
int: capacity;
set of int: Customer = 1..customers;
set of int: Van = 1..vans;
set of int: Place = 1..customers + 1;
array[Customer] of int: demand;
array[Place, Place] of int: distance;

% All routes form one circuit, in which each van has its own start and end at the depot.
set of int: Node = 1..customers + 2 * vans;
array[Van] of Node: leaves = [customers + v | v in Van];
array[Van] of Node: returns = [customers + vans + v | v in Van];
array[Node, Node] of int: leg = array2d(Node, Node,
  [distance[min(a, customers + 1), min(b, customers + 1)] | a, b in Node]);

array[Node] of var Node: next;
array[Node] of var Van: van;

constraint circuit(next);
constraint forall(v in Van)(
  van[leaves[v]] = v /\ van[returns[v]] = v /\ next[returns[v]] = leaves[v mod vans + 1]);
constraint forall(n in 1..customers + vans)(van[next[n]] = van[n]);
constraint bin_packing(capacity, van[Customer], demand);

opt bool: expert;
constraint if expert default false then
  % The vans are interchangeable, and a route is as long backwards.
  seq_precede_chain(van[Customer]) /\
  forall(v in Van, c in Customer)(next[c] = returns[v] -> next[leaves[v]] <= c)
endif;

solve :: int_search(next, first_fail, indomain_min) minimize sum(n in Node)(leg[n, next[n]]);
