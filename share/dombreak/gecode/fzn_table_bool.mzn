include "dombreak_copies.mzn";

predicate gecode_table_bool(array[int] of var bool: x, array[int] of bool: t);

predicate fzn_table_bool(array[int] of var bool: x, array[int, int] of bool: t) =
  if length(t) = 0 then length(x) = 0
  else gecode_table_bool(dombreak_unshared(x), array1d(t)) endif;
