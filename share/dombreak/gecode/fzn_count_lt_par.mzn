include "fzn_at_least_int.mzn";

predicate fzn_count_lt_par(array[int] of var int: x, int: v, int: n) =
  fzn_at_least_int(n + 1, x, v);
