% Disjunctively constrained knapsack: some pairs of items cannot be packed together.
int: n;
set of int: Item = 1..n;
int: W;                  % weight limit
array[Item] of int: w;   % weights
array[Item] of int: v;   % values
array[Item] of set of Item: conflicts;  % symmetric
opt bool: manual;        % -D manual=true adds dominance constraints

array[Item] of var 0..1: x;

constraint sum(i in Item)(w[i] * x[i]) <= W;
constraint forall(i in Item, j in conflicts[i] where i < j)(x[i] = 0 \/ x[j] = 0);

% A better item replaces a worse one, unless something packed is in its way.
test beats(Item: j, Item: i) =
  w[j] <= w[i] /\ v[j] >= v[i] /\ (w[j] < w[i] \/ v[j] > v[i] \/ i < j);
constraint if manual default false then
  forall(i, j in Item where beats(j, i))(forall(k in conflicts[j])(x[k] = 0) -> x[i] <= x[j])
endif;

% Take the item with the most value per weight first.
solve :: int_search([x[i] | i in arg_sort([-v[i] / w[i] | i in Item])], input_order, indomain_max)
  maximize sum(i in Item)(v[i] * x[i]);
