predicate gecode_sort(array[int] of var int: x, array[int] of var int: y);

predicate fzn_sort(array[int] of var int: x, array[int] of var int: y) =
  if length(x) > 0 then gecode_sort(x, y) else true endif;
