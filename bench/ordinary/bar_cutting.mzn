% Saw the ordered lengths from the steel bars in stock, and start as little steel as possible.
include "globals.mzn";

int: bars;
int: items;
set of int: Bar = 1..bars;
set of int: Item = 1..items;
array[Bar] of int: bar_length;
array[Item] of int: item_length;
array[Item] of int: ordered;

array[Bar, Item] of var 0..max(ordered): cut;
array[Bar] of var bool: started;

constraint forall(i in Item)(sum(b in Bar)(cut[b, i]) >= ordered[i]);
constraint forall(b in Bar)(
  sum(i in Item)(item_length[i] * cut[b, i]) <= bar_length[b] * started[b]);

opt bool: expert;
constraint if expert default false then
  % Nothing spare is cut, and bars of one length are interchangeable.
  forall(i in Item)(sum(b in Bar)(cut[b, i]) = ordered[i]) /\
  forall(b in 1..bars - 1 where bar_length[b] = bar_length[b + 1])(
    started[b] >= started[b + 1] /\ lex_greatereq(cut[b, ..], cut[b + 1, ..]))
endif;

solve :: int_search(array1d(cut), input_order, indomain_max)
  minimize sum(b in Bar)(bar_length[b] * started[b]);
