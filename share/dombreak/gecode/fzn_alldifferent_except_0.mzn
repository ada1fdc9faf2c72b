include "fzn_global_cardinality_low_up.mzn";

predicate fzn_alldifferent_except_0(array[int] of var int: x) =
  if length(x) < 2 then true
  elseif dombreak_few_values(x) then
    let { set of int: values = dom_array(x) diff {0} } in
    fzn_global_cardinality_low_up(x, [v | v in values], [0 | v in values], [1 | v in values])
  else
    forall(i, j in index_set(x) where i < j)(x[i] = 0 \/ x[i] != x[j])
  endif;
