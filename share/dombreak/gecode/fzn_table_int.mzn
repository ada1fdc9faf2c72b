include "dombreak_copies.mzn";

predicate gecode_table_int(array[int] of var int: x, array[int] of int: t);

predicate fzn_table_int(array[int] of var int: x, array[int, int] of int: t) =
  if length(t) = 0 then card(index_set_1of2(t)) > 0
  else gecode_table_int(dombreak_unshared(x), array1d(t)) endif;
