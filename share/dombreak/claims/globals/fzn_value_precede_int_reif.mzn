% The standard library cannot reify a precedence, as a claim needs.
predicate fzn_value_precede_int_reif(int: s, int: t, array[int] of var int: xs, var bool: b) =
  b <-> forall(i in index_set(xs))(xs[i] = t -> exists(j in index_set(xs) where j < i)(xs[j] = s));
