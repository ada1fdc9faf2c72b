% Choose the pallets that today's identical trucks take, for the most revenue.
include "globals.mzn";

int: pallets;
int: trucks;
int: payload;
set of int: Pallet = 1..pallets;
set of int: Truck = 1..trucks;
array[Pallet] of int: weight;
array[Pallet] of int: revenue;

int: stays = 0;
array[Pallet] of var stays..trucks: truck;

constraint forall(t in Truck)(sum(p in Pallet where truck[p] = t)(weight[p]) <= payload);

opt bool: expert;
test as_good(Pallet: p, Pallet: q) = weight[p] <= weight[q] /\ revenue[p] >= revenue[q];
constraint if expert default false then
  % The trucks are interchangeable, and a lighter pallet that earns more is taken first.
  seq_precede_chain(truck) /\
  forall(p, q in Pallet where p != q /\ as_good(p, q) /\ (p < q \/ not as_good(q, p)))(
    truck[q] != stays -> truck[p] != stays)
endif;

solve :: int_search(truck, input_order, indomain_max)
  maximize sum(p in Pallet where truck[p] != stays)(revenue[p]);
