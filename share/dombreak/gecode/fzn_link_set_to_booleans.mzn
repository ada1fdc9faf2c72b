predicate gecode_link_set_to_booleans(var set of int: s, array[int] of var bool: b, int: first);

predicate fzn_link_set_to_booleans(var set of int: s, array[int] of var bool: b) =
  if length(b) > 0 /\ index_set(b) subset 0..1000000 /\ ub(s) subset index_set(b) then
    gecode_link_set_to_booleans(s, b, min(index_set(b)))
  else forall(i in index_set(b))(b[i] <-> i in s) endif;
