predicate dombreak_circuit(int: first, array[int] of var int: xs);

predicate fzn_circuit(array[int] of var int: xs) =
  if length(xs) = 0 then true else dombreak_circuit(min(index_set(xs)), array1d(xs)) endif;
