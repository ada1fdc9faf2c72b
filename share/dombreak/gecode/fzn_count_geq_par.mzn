include "fzn_at_most_int.mzn";

predicate fzn_count_geq_par(array[int] of var int: x, int: v, int: n) = fzn_at_most_int(n, x, v);
