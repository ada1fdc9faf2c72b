predicate gecode_regular(array[int] of var int: x, int: Q, int: S, array[int] of int: d,
                         int: start, set of int: F);

predicate fzn_regular(array[int] of var int: x, int: Q, int: S, array[int, int] of int: d,
                      int: start, set of int: F) =
  if length(x) = 0 \/ card(F) = 0 then start in F
  else gecode_regular(x, Q, S, array1d(d), start, F) endif;
