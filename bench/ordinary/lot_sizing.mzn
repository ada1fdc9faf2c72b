% Plan the weekly batches of products that share one line, at the least cost of setups and stock.
% A unit takes an hour to make.
int: products;
int: weeks;
int: hours;
set of int: Product = 1..products;
set of int: Week = 1..weeks;
array[Product, Week] of int: demand;
array[Product] of int: setup_hours;
array[Product] of int: setup_cost;
array[Product] of int: holding_cost;

array[Product, Week] of var bool: setup;
array[Product, Week] of var 0..hours: make;
array[Product, 0..weeks] of var 0..hours * weeks: stock;
array[Week] of var int: busy =
  [sum(p in Product)(make[p, w] + setup_hours[p] * setup[p, w]) | w in Week];

constraint forall(p in Product)(stock[p, 0] = 0);
constraint forall(p in Product, w in Week)(
  stock[p, w] = stock[p, w - 1] + make[p, w] - demand[p, w] /\
  make[p, w] <= hours * setup[p, w]);
constraint forall(w in Week)(busy[w] <= hours);

opt bool: expert;
constraint if expert default false then
  % Nothing is left over, no setup is idle, and stock meets a new batch only in a full week.
  forall(p in Product)(stock[p, weeks] = 0) /\
  forall(p in Product, w in Week)(
    setup[p, w] -> make[p, w] > 0 /\ (stock[p, w - 1] = 0 \/ busy[w] = hours))
endif;

solve minimize sum(p in Product, w in Week)(
  setup_cost[p] * setup[p, w] + holding_cost[p] * stock[p, w]);
