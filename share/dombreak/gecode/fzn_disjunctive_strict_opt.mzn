include "fzn_disjunctive_strict_opt_decomp.mzn";

predicate gecode_schedule_unary_optional(array[int] of var int: s, array[int] of int: d,
                                         array[int] of var bool: present);

predicate fzn_disjunctive_strict_opt(array[int] of var opt int: s, array[int] of var int: d) =
  if length(s) > 1 /\ forall(v in d)(is_fixed(v) /\ lb(v) > 0) then
    gecode_schedule_unary_optional([deopt(v) | v in s], fix(d), [occurs(v) | v in s])
  else fzn_disjunctive_strict_opt_decomp(s, d) endif;
