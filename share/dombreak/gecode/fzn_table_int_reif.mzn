include "dombreak_copies.mzn";

predicate gecode_table_int_reif(array[int] of var int: x, array[int] of int: t, var bool: holds);

predicate fzn_table_int_reif(array[int] of var int: x, array[int, int] of int: t,
    var bool: holds) =
  if length(t) = 0 then holds = (card(index_set_1of2(t)) > 0)
  else gecode_table_int_reif(dombreak_unshared(x), array1d(t), holds) endif;
