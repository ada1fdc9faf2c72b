% The operators that only global constraints give rise to.
include "globals.mzn";
array[0..4] of var 0..4: next;
array[1..4] of var 1..4: skip;
array[1..3] of var 1..3: place;
array[1..3] of var 1..3: who;
array[1..2] of var 0..2: pair;
constraint circuit(next) /\ subcircuit(skip) /\ inverse(place, who);
constraint table(pair, [| 0, 0 | 0, 1 | 1, 0 | 1, 1 | 2, 1 |]);
solve minimize sum(i in 0..4)([(i * j * 3 + j) mod 5 | j in 1..5][next[i] + 1])
  + sum(i in 1..4)([(i * j) mod 3 | j in 1..4][skip[i]])
  + place[1] + 2 * place[2] + 3 * place[3] + who[1] - sum(pair);
