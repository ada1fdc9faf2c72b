% Combinatorial auction: accept the most valuable bids, selling no item twice.
int: items;
int: bids;
set of int: Item = 1..items;
set of int: Bid = 1..bids;
array[Bid] of set of Item: bundle;
array[Bid] of int: price;
opt bool: manual;  % -D manual=true adds dominance constraints

array[Bid] of var 0..1: accept;

constraint forall(k in Item)(sum(b in Bid where k in bundle[b])(accept[b]) <= 1);

% Bid j offers at least as much as bid i for part of its bundle.
test beats(Bid: j, Bid: i) =
  bundle[j] subset bundle[i] /\ (price[j] > price[i] \/ (price[j] = price[i] /\ i < j));
constraint if manual default false then
  forall(i, j in Bid where beats(j, i))(accept[i] <= accept[j])
endif;

% Accept the highest bid first.
solve :: int_search([accept[b] | b in arg_sort([-p | p in price])], input_order, indomain_max)
  maximize sum(b in Bid)(price[b] * accept[b]);
