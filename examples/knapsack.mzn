% 0-1 knapsack: pack the most value within the weight limit.
int: n;
set of int: Item = 1..n;
int: W;                  % weight limit
array[Item] of int: w;   % weights
array[Item] of int: v;   % values
opt bool: manual;        % -D manual=true adds Chu and Stuckey's dominance constraints

array[Item] of var 0..1: x;

constraint sum(i in Item)(w[i] * x[i]) <= W;

% Item j is as light and as valuable as item i; equal items go by index.
test beats(Item: j, Item: i) =
  w[j] <= w[i] /\ v[j] >= v[i] /\ (w[j] < w[i] \/ v[j] > v[i] \/ i < j);
constraint if manual default false then
  forall(i, j in Item where beats(j, i))(x[i] <= x[j])
endif;

% Take the item with the most value per weight first.
solve :: int_search([x[i] | i in arg_sort([-v[i] / w[i] | i in Item])], input_order, indomain_max)
  maximize sum(i in Item)(v[i] * x[i]);
