% Steel mill slab design (CSPLib problem 38): pack orders onto slabs, with at most two colours on
% each, and waste the least steel.
include "bin_packing_load.mzn";

int: nbOrders;
int: nbColours;
set of int: Order = 1..nbOrders;
set of int: Colour = 1..nbColours;
set of int: Slab = 1..nbOrders;
set of int: sizes;  % the slabs that the mill can make, and 0
array[Order] of int: ordSize;
array[Order] of Colour: ordCol;
opt bool: manual;   % -D manual=true orders the interchangeable orders

set of int: Load = 0..max(sizes);
array[Load] of int: loss = array1d(Load, [min(s in sizes where s >= l)(s - l) | l in Load]);
array[Colour] of set of Order: coloured = [{o | o in Order where ordCol[o] = c} | c in Colour];

array[Order] of var Slab: slab;
array[Slab] of var Load: load;

constraint bin_packing_load(load, slab, ordSize);
constraint forall(s in Slab)(sum(c in Colour)(exists(o in coloured[c])(slab[o] = s)) <= 2);

% Orders of one size are interchangeable if they share a colour, or each has a colour to itself.
test lone(Order: o) = card(coloured[ordCol[o]]) = 1;
test interchangeable(Order: i, Order: j) =
  ordSize[i] = ordSize[j] /\ (ordCol[i] = ordCol[j] \/ (lone(i) /\ lone(j)));
constraint if manual default false then
  forall(i, j in Order where i < j /\ interchangeable(i, j))(slab[i] <= slab[j])
endif;

% Place the largest order first.
solve :: int_search([slab[o] | o in sort_by(Order, [-s | s in ordSize])], input_order, indomain_min)
  minimize sum(s in Slab)(loss[load[s]]);
