include "dombreak_copies.mzn";

predicate gecode_table_bool_reif(array[int] of var bool: x, array[int] of bool: t, var bool: holds);

predicate fzn_table_bool_reif(array[int] of var bool: x, array[int, int] of bool: t,
    var bool: holds) =
  if length(t) = 0 then holds = (card(index_set_1of2(t)) > 0)
  else
    let { array[int] of var bool: apart = dombreak_unshared([holds] ++ x) } in
    gecode_table_bool_reif([apart[i] | i in 2..length(apart)], array1d(t), holds)
  endif;
