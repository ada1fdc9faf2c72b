predicate gecode_at_least_int(int: n, array[int] of var int: x, int: v);

predicate fzn_at_least_int(int: n, array[int] of var int: x, int: v) =
  if n > 0 then gecode_at_least_int(n, x, v) else true endif;
