include "fzn_at_least_int.mzn";

predicate fzn_count_leq_par(array[int] of var int: x, int: v, int: n) = fzn_at_least_int(n, x, v);
