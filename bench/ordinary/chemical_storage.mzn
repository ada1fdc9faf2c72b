% Store chemicals in the fewest cabinets, with no two that react in the same one.
include "globals.mzn";

int: chemicals;
int: cabinets;
set of int: Chemical = 1..chemicals;
set of int: Cabinet = 1..cabinets;
array[Chemical] of set of Chemical: reacts;

array[Chemical] of var Cabinet: cabinet;

constraint forall(a in Chemical, b in reacts[a])(cabinet[a] != cabinet[b]);

opt bool: expert;
constraint if expert default false then
  % The cabinets are interchangeable.
  seq_precede_chain(cabinet)
endif;

solve :: int_search(cabinet, first_fail, indomain_min) minimize max(cabinet);
