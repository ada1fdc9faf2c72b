% Budgeted maximum coverage: cover the most elements with subsets that fit the budget.
int: elements;
int: subsets;
set of int: Element = 1..elements;
set of int: Subset = 1..subsets;
array[Subset] of set of Element: members;
array[Subset] of int: cost;
int: budget;

array[Subset] of var 0..1: pick;

constraint sum(s in Subset)(cost[s] * pick[s]) <= budget;

% Pick the cheapest subset first.
solve :: int_search([pick[s] | s in arg_sort(cost)], input_order, indomain_max)
  maximize sum(e in Element)(exists(s in Subset where e in members[s])(pick[s] = 1));
