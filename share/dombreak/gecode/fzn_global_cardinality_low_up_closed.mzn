include "fzn_global_cardinality_low_up.mzn";

% With the domains cut to the cover, the open constraint is the closed one.
predicate fzn_global_cardinality_low_up_closed(array[int] of var int: x, array[int] of int: cover,
                                               array[int] of int: low, array[int] of int: up) =
  forall(v in x)(v in array2set(cover)) /\ length(x) in sum(low)..sum(up) /\
  fzn_global_cardinality_low_up(x, cover, low, up);
