predicate dombreak_subcircuit(int: first, array[int] of var int: xs);

predicate fzn_subcircuit(array[int] of var int: xs) =
  if length(xs) = 0 then true else dombreak_subcircuit(min(index_set(xs)), array1d(xs)) endif;
