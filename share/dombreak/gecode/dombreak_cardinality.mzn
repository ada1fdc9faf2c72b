% Gecode's cardinality constraint lists every value of every domain, and each of them once.
test dombreak_few_values(array[int] of var int: x) =
  if forall(v in x)(has_bounds(v)) then ub_array(x) - lb_array(x) <= 10000 else false endif;

test dombreak_distinct_cover(array[int] of int: cover) =
  length(cover) > 0 /\ card(array2set(cover)) = length(cover);
