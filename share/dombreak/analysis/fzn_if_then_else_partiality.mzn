% A conditional is defined where the branch that it takes is.

predicate fzn_if_then_else_partiality(array[int] of var bool: c, array[int] of var bool: def,
                                      var bool: b) =
  fzn_if_then_else_var_bool(c, def, b);
