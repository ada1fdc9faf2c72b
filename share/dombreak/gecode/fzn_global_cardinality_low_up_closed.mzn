predicate gecode_global_cardinality_low_up_closed(array[int] of var int: x, array[int] of int: cover, array[int] of int: lo, array[int] of int: hi);

predicate fzn_global_cardinality_low_up_closed(array[int] of var int: x, array[int] of int: cover, array[int] of int: lo, array[int] of int: hi) =
  gecode_global_cardinality_low_up_closed(x, cover, lo, hi);
