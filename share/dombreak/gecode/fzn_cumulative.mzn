predicate gecode_cumulatives(array[int] of var int: s, array[int] of var int: d,
                             array[int] of var int: r, var int: b);

% Gecode wants room even for a task of no duration, so such a task lasts 1 and uses nothing.
predicate fzn_cumulative(array[int] of var int: s, array[int] of var int: d,
                         array[int] of var int: r, var int: b) =
  let { set of int: tasks = {i | i in index_set(s) where ub(d[i]) > 0 /\ ub(r[i]) > 0} } in
  b >= 0 /\
  if card(tasks) = 0 then true
  else
    gecode_cumulatives([s[i] | i in tasks],
                       [if lb(d[i]) > 0 then d[i] else max(d[i], 1) endif | i in tasks],
                       [if lb(d[i]) > 0 then r[i] else r[i] * (d[i] > 0) endif | i in tasks], b)
  endif;
