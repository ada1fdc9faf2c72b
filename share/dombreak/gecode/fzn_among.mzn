predicate gecode_among(var int: n, array[int] of var int: x, set of int: v);

predicate fzn_among(var int: n, array[int] of var int: x, set of int: v) =
  gecode_among(n, x, v);
