predicate gecode_at_most_int(int: n, array[int] of var int: x, int: v);

predicate fzn_at_most_int(int: n, array[int] of var int: x, int: v) =
  if n < length(x) then gecode_at_most_int(n, x, v) else true endif;
