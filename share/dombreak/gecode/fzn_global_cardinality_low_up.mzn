predicate gecode_global_cardinality_low_up(array[int] of var int: x, array[int] of int: cover, array[int] of int: lo, array[int] of int: hi);

predicate fzn_global_cardinality_low_up(array[int] of var int: x, array[int] of int: cover, array[int] of int: lo, array[int] of int: hi) =
  gecode_global_cardinality_low_up(x, cover, lo, hi);
