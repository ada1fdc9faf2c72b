include "fzn_cumulative_opt_decomp.mzn";

predicate gecode_schedule_cumulative_optional(array[int] of var int: s, array[int] of int: d,
                                              array[int] of int: r,
                                              array[int] of var bool: present, int: b);

predicate fzn_cumulative_opt(array[int] of var opt int: s, array[int] of var int: d,
                             array[int] of var int: r, var int: b) =
  if length(s) > 0 /\ is_fixed(b) /\ forall(v in d)(is_fixed(v) /\ lb(v) > 0) /\
     forall(v in r)(is_fixed(v) /\ lb(v) in 1..lb(b)) then
    gecode_schedule_cumulative_optional([deopt(v) | v in s], fix(d), fix(r), [occurs(v) | v in s],
                                        fix(b))
  else fzn_cumulative_opt_decomp(s, d, r, b) endif;
