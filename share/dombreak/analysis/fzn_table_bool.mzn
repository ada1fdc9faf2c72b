predicate dombreak_table(array[int] of var bool: xs, array[int] of bool: rows);

predicate fzn_table_bool(array[int] of var bool: xs, array[int, int] of bool: tuples) =
  if length(tuples) = 0 then card(index_set_1of2(tuples)) > 0
  else dombreak_table(array1d(xs), array1d(tuples)) endif;
