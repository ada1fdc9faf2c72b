predicate dombreak_regular(array[int] of var int: xs, int: Q, int: S, array[int] of int: d,
                           int: q0, set of int: F);

predicate fzn_regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d,
                      int: q0, set of int: F) =
  if length(xs) = 0 then q0 in F else dombreak_regular(array1d(xs), Q, S, array1d(d), q0, F) endif;
