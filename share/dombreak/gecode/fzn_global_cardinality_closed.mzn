include "fzn_global_cardinality.mzn";

predicate gecode_global_cardinality_closed(array[int] of var int: x, array[int] of int: cover,
                                           array[int] of var int: counts);

predicate fzn_global_cardinality_closed(array[int] of var int: x, array[int] of int: cover,
                                        array[int] of var int: counts) =
  forall(v in x)(v in array2set(cover)) /\
  if dombreak_distinct_cover(cover) then gecode_global_cardinality_closed(x, cover, counts)
  else fzn_global_cardinality(x, cover, counts) endif;
