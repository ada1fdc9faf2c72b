% The baseline for generation: Lee and Zhong's generation problem for knapsack (Artificial
% Intelligence, 2023, Figure 3 and equation 8). Each solution is a nogood with its witness.
int: n;
int: W;
array[1..n] of int: w;
array[1..n] of int: v;

int: size;                          % of the scope
array[int] of set of int: shorter;  % known nogoods; a literal is 2 * item + value
set of int: Place = 1..size;

array[Place] of var 1..n: item;
array[Place] of var 0..1: witness;
array[Place] of var 0..1: forbidden;

constraint forall(k in 2..size)(item[k - 1] < item[k]);

function var int: total(array[int] of int: amount, array[int] of var int: taken) =
  sum(k in Place)(amount[item[k]] * taken[k]);

constraint total(v, witness) >= total(v, forbidden);
constraint total(w, witness) <= total(w, forbidden);

% The witness is lexicographically less in value lost, weight, and then the variables.
array[int] of var int: better = [-total(v, witness), total(w, witness)] ++ witness;
array[int] of var int: worse = [-total(v, forbidden), total(w, forbidden)] ++ forbidden;
constraint exists(k in index_set(better))(
  better[k] < worse[k] /\ forall(j in 1..k - 1)(better[j] = worse[j]));

array[Place] of var int: literal :: add_to_output = [2 * item[k] + forbidden[k] | k in Place];
constraint forall(nogood in shorter)(exists(l in nogood)(forall(k in Place)(literal[k] != l)));

solve :: int_search(item ++ forbidden ++ witness, input_order, indomain_min) satisfy;
