include "value_precede.mzn";

predicate fzn_seq_precede_chain_int_reif(array[int] of var int: xs, var bool: b) =
  b <-> length(xs) = 0 \/ forall(value in 2..ub_array(xs))(value_precede(value - 1, value, xs));
