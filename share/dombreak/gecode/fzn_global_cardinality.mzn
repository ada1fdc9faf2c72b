include "dombreak_cardinality.mzn";
include "fzn_count_eq.mzn";

predicate gecode_global_cardinality(array[int] of var int: x, array[int] of int: cover,
                                    array[int] of var int: counts);

predicate fzn_global_cardinality(array[int] of var int: x, array[int] of int: cover,
                                 array[int] of var int: counts) =
  if dombreak_few_values(x) /\ dombreak_distinct_cover(cover) then
    gecode_global_cardinality(x, cover, counts)
  else
    forall(i in index_set(cover))(fzn_count_eq(x, cover[i], counts[i])) /\ sum(counts) <= length(x)
  endif;
