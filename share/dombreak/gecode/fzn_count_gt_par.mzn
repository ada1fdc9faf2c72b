include "fzn_at_most_int.mzn";

predicate fzn_count_gt_par(array[int] of var int: x, int: v, int: n) = fzn_at_most_int(n - 1, x, v);
