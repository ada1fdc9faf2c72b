% Partial set cover: the cheapest subsets that cover enough of the elements.
int: elements;
int: subsets;
set of int: Element = 1..elements;
set of int: Subset = 1..subsets;
array[Subset] of set of Element: members;
array[Subset] of int: cost;
int: enough;

array[Subset] of var 0..1: pick;

constraint sum(e in Element)(exists(s in Subset where e in members[s])(pick[s] = 1)) >= enough;

% Pick the cheapest subset first.
solve :: int_search([pick[s] | s in arg_sort(cost)], input_order, indomain_max)
  minimize sum(s in Subset)(cost[s] * pick[s]);
