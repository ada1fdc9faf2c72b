% Seat guests at equal tables with those they like, and apart from those they feud with.
include "globals.mzn";

int: guests;
int: tables;
int: seats;
set of int: Guest = 1..guests;
set of int: Table = 1..tables;
array[Guest, Guest] of int: liking;
array[int] of set of Guest: feuds;

array[Guest] of var Table: sits_at;

constraint forall(t in Table)(count(sits_at, t) <= seats);
constraint forall(feud in feuds)(all_different(g in feud)(sits_at[g]));

opt bool: expert;
constraint if expert default false then
  % The tables are interchangeable.
  seq_precede_chain(sits_at)
endif;

solve :: int_search(sits_at, first_fail, indomain_min)
  maximize sum(a, b in Guest where a < b)(liking[a, b] * (sits_at[a] = sits_at[b]));
