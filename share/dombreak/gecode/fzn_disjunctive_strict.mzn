include "fzn_cumulative.mzn";

predicate gecode_schedule_unary(array[int] of var int: s, array[int] of int: d);

predicate fzn_disjunctive_strict(array[int] of var int: s, array[int] of var int: d) =
  forall(v in d)(v >= 0) /\
  if length(s) < 2 then true
  elseif exists(v in d)(lb(v) <= 0) then
    forall(i, j in index_set(s) where i < j)(s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i])
  elseif is_fixed(d) then gecode_schedule_unary(s, fix(d))
  else gecode_cumulatives(s, d, [1 | v in s], 1) endif;
