include "dombreak_cardinality.mzn";
include "fzn_at_least_int.mzn";
include "fzn_at_most_int.mzn";

predicate gecode_global_cardinality_low_up(array[int] of var int: x, array[int] of int: cover,
                                           array[int] of int: low, array[int] of int: up);

predicate fzn_global_cardinality_low_up(array[int] of var int: x, array[int] of int: cover,
                                        array[int] of int: low, array[int] of int: up) =
  let {
    array[int] of int: least = [max(n, 0) | n in low];
    array[int] of int: most = [min(n, length(x)) | n in up];
  } in
  if exists(i in index_set(least))(least[i] > most[i]) then false
  elseif dombreak_few_values(x) /\ dombreak_distinct_cover(cover) then
    gecode_global_cardinality_low_up(x, cover, least, most)
  else
    forall(i in index_set(cover))(
      fzn_at_least_int(low[i], x, cover[i]) /\ fzn_at_most_int(up[i], x, cover[i]))
  endif;
